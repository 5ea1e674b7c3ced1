"""An ODD after compiling: a table of rules for each element."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeAlias

from tei_static.diagnostics import Location
from tei_static.processing.xpath import Expression

if TYPE_CHECKING:
    from tei_static.processing.call import Call
    from tei_static.processing.templates import Template

Behaviour: TypeAlias = Callable[["Call"], None]

#: The `ident` of an `elementSpec` whose models are tried on every element (of its `@ns`).
ANY_ELEMENT = "*"


@dataclass(frozen=True, slots=True, eq=False)
class Model:
    name: str
    behaviour: Behaviour
    location: Location
    predicate: Expression | None = None
    params: Mapping[str, Expression] = field(default_factory=dict)
    classes: tuple[str, ...] = ()
    use_source_rendition: bool = False
    template: "Template | None" = None
    #: What a `pb:behaviour` gives the parameters that the model does not. These expressions
    #: see the model's own parameters as variables.
    defaults: Mapping[str, Expression] = field(default_factory=dict)


@dataclass(frozen=True, slots=True, eq=False)
class ModelSequence:
    models: tuple[Model, ...]
    location: Location
    predicate: Expression | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Unused:
    """A model that can never apply in this build, kept so that `explain` can say why."""

    reason: str
    location: Location


Rule: TypeAlias = Model | ModelSequence


@dataclass(slots=True)
class Specifications:
    """What one ODD says, by tag."""

    #: Each gives the rules of one `elementSpec`, the latest first. The built-in ODD compiles
    #: them only when asked, since a text uses few of its elements.
    rules: dict[str, list[Callable[[], Sequence[Rule | Unused]]]] = field(default_factory=dict)
    #: The elements for which the ODDs that it extends no longer count.
    replaced: set[str] = field(default_factory=set)


class ProcessingModel:
    """A chain of ODDs, the project's own first."""

    def __init__(self, chain: list[Specifications], css: str, fallback: Model) -> None:
        self._chain = chain
        self._table: dict[str, tuple[Rule, ...]] = {}
        #: The stylesheet that the `outputRendition`s make.
        self.css = css
        #: What an element gets when no rule applies: its text is still shown.
        self.fallback = fallback

    def candidates(self, tag: str) -> list[Rule | Unused]:
        """Everything that the chain says of an element, in the order in which it is tried."""
        found: list[Rule | Unused] = []
        for odd in self._chain:
            for key in (tag, tag.partition("}")[0] + "}" + ANY_ELEMENT, ANY_ELEMENT):
                found += [rule for rules in odd.rules.get(key, ()) for rule in rules()]
            if tag in odd.replaced:
                break
        return found

    def rules(self, tag: str) -> tuple[Rule, ...]:
        if (rules := self._table.get(tag)) is None:
            rules = tuple(rule for rule in self.candidates(tag) if not isinstance(rule, Unused))
            self._table[tag] = rules
        return rules

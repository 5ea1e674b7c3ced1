"""A compiled expression."""

from dataclasses import dataclass, field
from typing import Protocol, TypeVar

from tei_static.processing.xpath.items import Item, Variables
from tei_static.processing.xpath.scope import Scope
from tei_static.sources.names import Element

Result_co = TypeVar("Result_co", covariant=True)


class Run(Protocol[Result_co]):
    """Works out an expression, or a part of one, for an element. It may raise `XPathFailure`."""

    def __call__(
        self, element: Element, scope: Scope, variables: Variables | None = None, /
    ) -> Result_co: ...


@dataclass(frozen=True, slots=True, eq=False)
class Expression:
    """`test` and `select` are the compiled closures themselves: a method would double the cost."""

    text: str
    constant: bool | None
    """The effective boolean value, where no document can change it."""
    is_fast: bool
    """Whether `test` and `select` both do without elementpath, except to name a failure."""
    test: Run[bool] = field(repr=False)
    select: Run[list[Item]] = field(repr=False)

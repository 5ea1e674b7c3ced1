"""Content models, and what is left of one after an element, an attribute or some text.

This is James Clark's method of derivatives. Equal patterns are one object, so each step is worked
out once and then looked up.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cache


class Kind(Enum):
    EMPTY = auto()
    NOTHING = auto()
    CHOICE = auto()
    GROUP = auto()
    INTERLEAVE = auto()
    REPEAT = auto()
    TEXT = auto()
    ELEMENT = auto()
    ATTRIBUTE = auto()
    DATA = auto()


@dataclass(eq=False, slots=True, repr=False)
class Pattern:
    kind: Kind
    parts: tuple["Pattern", ...] = ()
    may_end: bool = False
    #: Of an element or attribute: its names, as lxml writes them. Of data: the values to suggest.
    names: tuple[str, ...] = ()
    #: Whether a name, or for data a value, fits.
    accepts: Callable[[str], bool] = field(default=lambda _: True)
    #: Of an element or attribute. Not among `parts`, since elements hold each other.
    content: "Pattern" = field(init=False)
    #: Of data: what it must be, in words.
    description: str = ""


EMPTY = Pattern(Kind.EMPTY, may_end=True)
NOTHING = Pattern(Kind.NOTHING)
TEXT = Pattern(Kind.TEXT, may_end=True)


class Patterns:
    """The patterns of one schema."""

    def __init__(self) -> None:
        self._known: dict[object, Pattern] = {}
        self.after = cache(self._after)
        self.next_leaves = cache(self._next_leaves)
        self.without_attributes = cache(self._without_attributes)
        self.named = cache(self._named)
        self.data = cache(self._data)

    def choice(self, options: Iterable[Pattern]) -> Pattern:
        flat = dict.fromkeys(
            part
            for option in options
            for part in (option.parts if option.kind is Kind.CHOICE else (option,))
            if part is not NOTHING
        )
        if len(flat) < 2:
            return next(iter(flat), NOTHING)
        made = Pattern(Kind.CHOICE, tuple(flat), any(part.may_end for part in flat))
        return self._known.setdefault(frozenset(flat), made)

    def both(self, kind: Kind, first: Pattern, second: Pattern) -> Pattern:
        if NOTHING in (first, second):
            return NOTHING
        if EMPTY in (first, second):
            return first if second is EMPTY else second
        made = Pattern(kind, (first, second), first.may_end and second.may_end)
        return self._known.setdefault((kind, first, second), made)

    def repeat(self, part: Pattern) -> Pattern:
        if part in (EMPTY, NOTHING):
            return part
        return self._known.setdefault(part, Pattern(Kind.REPEAT, (part,), part.may_end))

    def _after(self, pattern: Pattern, taken: frozenset[Pattern], skipping: bool) -> Pattern:
        """What may follow one of the leaves `taken`, perhaps `skipping` what must precede it."""
        kind, parts = pattern.kind, pattern.parts
        if not parts:
            return NOTHING if pattern not in taken else TEXT if pattern is TEXT else EMPTY
        rests = [self.after(part, taken, skipping) for part in parts]
        if kind is Kind.CHOICE:
            return self.choice(rests)
        if kind is Kind.REPEAT:
            return self.both(Kind.GROUP, rests[0], self.choice((pattern, EMPTY)))
        if kind is Kind.INTERLEAVE or next(iter(taken)).kind is Kind.ATTRIBUTE:
            in_second = self.both(kind, parts[0], rests[1])
        else:
            in_second = rests[1] if parts[0].may_end or skipping else NOTHING
        return self.choice((self.both(kind, rests[0], parts[1]), in_second))

    def _next_leaves(self, pattern: Pattern, skipping: bool) -> tuple[Pattern, ...]:
        parts = pattern.parts
        if not parts:
            return () if pattern in (EMPTY, NOTHING) else (pattern,)
        if pattern.kind is Kind.GROUP and not (skipping or parts[0].may_end):
            parts = parts[:1]
        leaves = (leaf for part in parts for leaf in self.next_leaves(part, skipping))
        return tuple(dict.fromkeys(leaves))

    def _named(
        self, pattern: Pattern, kind: Kind, name: str, skipping: bool
    ) -> tuple[Pattern, ...]:
        leaves = self.next_leaves(pattern, skipping)
        return tuple(leaf for leaf in leaves if leaf.kind is kind and leaf.accepts(name))

    def _without_attributes(self, pattern: Pattern, instead: Pattern) -> Pattern:
        """With NOTHING `instead`, an attribute that is required fails. With EMPTY, it is let go."""
        if not pattern.parts:
            return instead if pattern.kind is Kind.ATTRIBUTE else pattern
        parts = [self.without_attributes(part, instead) for part in pattern.parts]
        if pattern.kind is Kind.CHOICE:
            return self.choice(parts)
        return self.repeat(*parts) if len(parts) == 1 else self.both(pattern.kind, *parts)

    def accepts_text(self, pattern: Pattern, text: str) -> bool:
        is_blank = pattern.may_end and not text.strip(" \t\r\n")
        return is_blank or self.after_text(pattern, text).may_end

    def after_text(self, pattern: Pattern, text: str) -> Pattern:
        taken = frozenset(self.named(pattern, Kind.TEXT, "", False))
        if data := self.data(pattern):
            taken |= {leaf for leaf in data if leaf.accepts(text)}
        return self.after(pattern, taken, False) if taken else NOTHING

    def _data(self, pattern: Pattern) -> list[Pattern]:
        return [leaf for leaf in self.next_leaves(pattern, False) if leaf.kind is Kind.DATA]


def required(pattern: Pattern, kind: Kind) -> list[str]:
    """Names of elements or attributes, of which one must come before the pattern can end."""
    if pattern.may_end or not pattern.parts:
        return list(pattern.names) if pattern.kind is kind else []
    wanted = [required(part, kind) for part in pattern.parts]
    if pattern.kind is Kind.CHOICE:
        return list(dict.fromkeys(name for names in wanted for name in names))
    return next(filter(None, wanted), [])

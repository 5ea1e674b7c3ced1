"""A tree's document order, which finds `preceding::pb[1]` without a walk."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from tei_static.sources.names import Element


class DocumentOrder:
    def __init__(self, top: Element) -> None:
        self._top = top
        self._positions = {node: position for position, node in enumerate(top.iter())}
        self._by_tag: dict[str, tuple[list[Element], list[int]]] = {}

    def __contains__(self, element: Element) -> bool:
        return element in self._positions

    def preceding(self, element: Element, tag: str) -> Iterator[Element]:
        """The elements with `tag` that end before `element` starts, nearest first."""
        elements, positions = self._tagged(tag)
        ancestors = set(element.iterancestors(tag))
        for index in reversed(range(bisect_left(positions, self._positions[element]))):
            if elements[index] not in ancestors:
                yield elements[index]

    def following(self, element: Element, tag: str) -> Iterator[Element]:
        """The elements with `tag` that start after `element` ends, nearest first."""
        elements, positions = self._tagged(tag)
        while (last := next(reversed(element), None)) is not None:
            element = last
        for index in range(bisect_right(positions, self._positions[element]), len(elements)):
            yield elements[index]

    def _tagged(self, tag: str) -> tuple[list[Element], list[int]]:
        if tag not in self._by_tag:
            elements = list(self._top.iter(tag))
            self._by_tag[tag] = elements, [self._positions[element] for element in elements]
        return self._by_tag[tag]

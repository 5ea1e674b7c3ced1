"""Markup over ranges of characters, for what does not follow the source's tree."""

from collections import defaultdict
from html import escape
from itertools import pairwise
from typing import NamedTuple

from tei_static.processing.stream import Token, element, generated
from tei_static.sources.joins import Joins, Trim
from tei_static.sources.names import Element
from tei_static.sources.words import Run


class _Range(NamedTuple):
    start: int
    end: int
    attributes: str


class Overlay:
    """Mended words, and spans around any part of any text node."""

    def __init__(self, joins: Joins) -> None:
        self._trims = joins.trims
        self._ranges: defaultdict[tuple[Element, bool], list[_Range]] = defaultdict(list)
        #: The elements whose text or tail needs `paint`.
        self.touched = {node for node, _ in joins.trims}

    def cover(self, run: Run, attributes: str, start: int = 0, end: int | None = None) -> None:
        """Put a `span` with these attributes (HTML, a space before each) around `start:end`."""
        stop = len(run.text) if end is None else end
        self._ranges[run.element, run.is_tail].append(_Range(start, stop, attributes))
        self.touched.add(run.element)

    def paint(self, node: Element, is_tail: bool, text: str, out: list[Token]) -> None:
        trim = self._trims.get((node, is_tail)) or Trim(0, len(text))
        ranges = self._ranges.get((node, is_tail), [])
        if trim.hyphen is not None:
            ranges = [*ranges, _Range(trim.hyphen, trim.hyphen + 1, ' class="line-end-hyphen"')]
        edges = {trim.start, trim.end, *(edge for found in ranges for edge in found[:2])}
        for start, end in pairwise(sorted(e for e in edges if trim.start <= e <= trim.end)):
            spans = [element("span", r.attributes) for r in ranges if r.start <= start < r.end]
            out += spans
            out.append(escape(text[start:end], quote=False))
            out += [span.end for span in spans]
        if trim.stands_for:
            out.append(generated(trim.stands_for, "mended-hyphen"))

"""Finding, for the elements that a stylesheet wrote, the elements that it read.

Marking the input would be exact, but a stylesheet can see marks (`not(@*)`), and would then do
something else. So elements are matched afterwards, and only when a message needs a line.
"""

from bisect import bisect_right
from collections.abc import Hashable
from functools import cache

from lxml import etree

from tei_static.diagnostics import Location
from tei_static.sources.names import XML_ID, Element
from tei_static.sources.origins import Locator, by_nearest


def traced(before: Element, locate: Locator, after: Element, path: str) -> Locator:
    """A locator for the tree `after`, given that of the tree `before`."""

    @cache
    def locator() -> Locator:
        return by_nearest(_matches(before, locate, after), path)

    return lambda element: locator()(element)


def _matches(before: Element, locate: Locator, after: Element) -> dict[Element, Location]:
    originals = list(before.iter(etree.Element))
    positions: dict[Hashable, list[int]] = {}
    for position, element in enumerate(originals):
        for sign in _signs(element):
            positions.setdefault(sign, []).append(position)
    known, last = {after: locate(before)}, -1
    for element in after.iter(etree.Element):
        if alike := next((positions[s] for s in _signs(element) if s in positions), None):
            # Of several alike, the next in order, since most stylesheets keep the order.
            last = alike[min(bisect_right(alike, last), len(alike) - 1)]
            known[element] = locate(originals[last])
    return known


def _signs(element: Element) -> list[Hashable]:
    """What an element may be known by, the surest first."""
    text, tail = (element.text or "").strip()[:60], (element.tail or "").strip()[:60]
    attributes = tuple(element.items())
    signs: list[Hashable] = [("whole", element.tag, attributes, text, tail)]
    if identifier := element.get(XML_ID):
        signs.append(("id", identifier))
    if text:
        signs.append(("text", text))
    if attributes:
        signs.append(("attributes", attributes))
    return signs

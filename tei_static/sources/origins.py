"""Which file and line each element of an assembled tree came from."""

import copy
from collections.abc import Callable

from tei_static.diagnostics import Location
from tei_static.sources.names import Element
from tei_static.sources.parsing import LAST_EXACT_LINE, ParsedFile

Locator = Callable[[Element], Location]


class Origins:
    """Records only the exceptions: the tops of included parts, and lines past the parser's last."""

    def __init__(self, main: ParsedFile) -> None:
        self._main = main
        self._main_is_recorded = False
        self._paths: dict[Element, str] = {}
        self._lines: dict[Element, int] = {}

    def record(self, file: ParsedFile) -> None:
        """Note a file's lines. This must come before its tree is changed."""
        if file is self._main:
            if self._main_is_recorded:
                return
            self._main_is_recorded = True
        self._lines.update(file.late_lines())
        self._paths[file.root] = file.path

    def detach(self, element: Element) -> None:
        """Make an element keep its file when it is moved into another tree."""
        self._paths[element] = self._path(element)

    def copy(self, element: Element) -> Element:
        """A copy that is located where the original is."""
        twin = copy.deepcopy(element)
        for old, new in zip(element.iter(), twin.iter(), strict=True):
            if old in self._paths:
                self._paths[new] = self._paths[old]
            if old in self._lines:
                self._lines[new] = self._lines[old]
        self._paths[twin] = self._path(element)
        return twin

    def locate(self, element: Element) -> Location:
        line = element.sourceline
        if not line or line > LAST_EXACT_LINE:
            self.record(self._main)
        return Location(self._path(element), self._lines.get(element, line))

    def _path(self, element: Element) -> str:
        node: Element | None = element if self._paths else None
        while node is not None:
            if node in self._paths:
                return self._paths[node]
            node = node.getparent()
        return self._main.path


def by_nearest(known: dict[Element, Location], path: str) -> Locator:
    """Locate an element that a stylesheet made by the nearest known element around it."""

    def locate(element: Element) -> Location:
        around = (element, *element.iterancestors())
        return next((known[node] for node in around if node in known), Location(path))

    return locate

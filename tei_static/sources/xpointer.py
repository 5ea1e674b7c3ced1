"""The `xpointer` of an XInclude: an id, or `element()`, `xpointer()`, `xpath()` and `range()`."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from lxml import etree

from tei_static.sources.identifiers import index_ids
from tei_static.sources.names import MEI, TEI, Element

Selection = list[Element | str]

_SCHEME = re.compile(r"\s*([\w:.-]+)\(")
_ID_CALL = re.compile(r"(?<![\w:.@'\"-])id\s*\(")


class Selector:
    """Selects parts of one tree."""

    def __init__(self, root: Element) -> None:
        self._root = root

    def select(self, pointer: str) -> Selection:
        """What the first part that selects anything selects. Raises ValueError on bad syntax."""
        if "(" not in pointer:
            return self._by_id(pointer.strip().removeprefix("#"))
        namespaces = {"tei": TEI, "mei": MEI} | {p: u for p, u in self._root.nsmap.items() if p}
        for scheme, body in _parts(pointer):
            found: Selection = []
            if scheme == "xmlns":
                prefix, _, uri = body.partition("=")
                namespaces[prefix.strip()] = uri.strip()
            elif scheme == "element":
                found = self._by_position(body.strip())
            elif scheme == "range":
                found = self._range(body)
            elif scheme in ("xpointer", "xpath", "xpath1", "xpath2"):
                found = self._by_xpath(body, namespaces)
            if found:
                return found
        return []

    @cached_property
    def _ids(self) -> dict[str, Element]:
        with_p4_id = self._root.iterfind(".//*[@id]")
        by_p4_id = {each.get("id", ""): each for each in reversed([self._root, *with_p4_id])}
        return by_p4_id | index_ids(self._root)

    def _by_id(self, name: str) -> Selection:
        return [self._ids[name]] if name and name in self._ids else []

    def _by_position(self, body: str) -> Selection:
        if not re.fullmatch(r"[^/]*(/[1-9][0-9]{0,8})*", body) or not body:
            raise ValueError("element() takes an id, steps such as /1/2, or both")
        name, *steps = body.split("/")
        if not name and steps.pop(0) != "1":
            return []
        element = self._ids.get(name) if name else self._root
        for step in steps:
            element = None if element is None else element.find(f"*[{step}]")
        return [] if element is None else [element]

    def _range(self, body: str) -> Selection:
        """From one element to a later sibling, both included."""
        names = [re.sub(r"^\s*\w+\(|[\s()#'\"]", "", name) for name in body.split(",")]
        first, last = self._ids.get(names[0]), self._ids.get(names[-1])
        if first is None or last is None:
            return []
        found: Selection = []
        for node in (first, *first.itersiblings()):
            found.append(node)
            if node is last:
                return found
            found.append(node.tail or "")
        raise ValueError("a range must run from an element to a later sibling of it")

    def _by_xpath(self, expression: str, namespaces: dict[str, str]) -> Selection:
        if ends := re.fullmatch(r"\s*(id\([^()]*\))/range-to\((id\([^()]*\))\)\s*", expression):
            return self._range(f"{ends[1]},{ends[2]}")
        try:
            found = self._root.getroottree().xpath(
                _ID_CALL.sub("by-id(", expression),
                namespaces=namespaces,
                extensions={(None, "by-id"): self._id_function},
            )
        except (etree.XPathError, TypeError):
            found = None
        if not found:
            found = self._by_later_xpath(expression, namespaces)
        nodes = found if isinstance(found, list) else [found]
        if not all(isinstance(node, str | Element) for node in nodes):
            raise ValueError("it must select elements or text")
        return nodes

    def _id_function(self, _context: object, names: object) -> Selection:
        return [element for name in str(names).split() for element in self._by_id(name)]

    def _by_later_xpath(self, expression: str, namespaces: dict[str, str]) -> Any:
        """In TEI's own `xpath()`, and in what editors mean, a name without prefix is TEI's."""
        import elementpath

        tree: Any = self._root.getroottree()
        try:
            found = elementpath.select(tree, expression, namespaces | {"": TEI})
        except (elementpath.ElementPathError, RecursionError) as fault:
            raise ValueError(str(fault)) from None
        return [self._root] if expression.strip() == "/" else found


def _parts(pointer: str) -> Iterator[tuple[str, str]]:
    at = 0
    while pointer[at:].strip():
        scheme = _SCHEME.match(pointer, at)
        if scheme is None:
            raise ValueError("a scheme such as element(...) is expected")
        depth = 1
        for sign in re.compile(r"\^[()^]|[()]").finditer(pointer, scheme.end()):
            depth += {"(": 1, ")": -1}.get(sign[0], 0)
            if depth == 0:
                yield scheme[1], re.sub(r"\^([()^])", r"\1", pointer[scheme.end() : sign.start()])
                at = sign.end()
                break
        else:
            raise ValueError("a bracket is not closed")

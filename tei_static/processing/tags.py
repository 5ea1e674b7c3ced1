"""The start tag of a source element: its custom element, attributes, classes and style."""

from collections.abc import Mapping
from html import escape

from tei_static.processing.attributes import attribute_name, element_names
from tei_static.processing.models import Model
from tei_static.processing.renditions import Renditions
from tei_static.processing.stream import End, Start
from tei_static.sources.languages import direction, language_tag
from tei_static.sources.names import XML_ID, XML_LANG, Element


def html_attributes(attributes: Mapping[str, str]) -> str:
    return "".join(f' {name}="{escape(value)}"' for name, value in attributes.items())


class Tags:
    """Most elements of a text look like one before them, so start tags are made once."""

    def __init__(self, renditions: Renditions) -> None:
        self._renditions = renditions
        self._made: dict[object, Start] = {}

    def start(
        self, element: Element, model: Model, classes: str, extra: str, name: str, id_: str | None
    ) -> Start:
        """`name` is an HTML element to stand in the custom one's place; `extra` is HTML."""
        items = element.items()
        if id_ or XML_ID in element.attrib:
            items = [item for item in items if item[0] != XML_ID]
        key = element.tag, model, classes, extra, name, *items
        if (start := self._made.get(key)) is None:
            start = self._made[key] = self._make(element, model, classes, extra, name)
        if id_ is None:
            return start
        return Start(f'{start.html[:-1]} id="{escape(id_)}">', start.end, id_)

    def _make(self, element: Element, model: Model, classes: str, extra: str, name: str) -> Start:
        custom, original = element_names(element.tag)
        attributes = {"data-origname": original}
        for key, value in element.items():
            if key == XML_LANG:
                if language := language_tag(value):
                    attributes |= {"lang": language, "dir": direction(language)}
            elif key not in (XML_ID, "style"):
                attributes.setdefault(attribute_name(key, bool(name)), value)
        rendered, style = self._renditions.of(element) if model.use_source_rendition else ([], "")
        if names := " ".join(filter(None, (classes, *model.classes, *rendered))):
            attributes["class"] = names
        if style:
            attributes["style"] = style
        name = name or custom
        return Start(f"<{name}{html_attributes(attributes)}{extra}>", End(f"</{name}>"))

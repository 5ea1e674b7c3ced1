"""Names in HTML for TEI's elements and attributes, as CETEIcean gives them."""

import re
from functools import cache

from tei_static.sources.names import EXAMPLES, TEI, XML

#: Attributes that a browser acts on, or that would pass for our own.
_ACTIVE = re.compile(
    "on.*|aria-.*|data-.*|item(id|prop|ref|scope|type)|accesskey|anchor|autocapitalize|autocorrect"
    "|autofocus|class|contenteditable|dir|draggable|enterkeyhint|exportparts|hidden|href|id|inert"
    "|inputmode|is|lang|nonce|popover|role|slot|spellcheck|src|style|tabindex|title|translate"
    "|writingsuggestions"
)
_NOT_IN_NAMES = re.compile(r"[^a-z0-9._-]")


@cache
def element_names(tag: str) -> tuple[str, str]:
    """The custom element for a tag, and the name that it had."""
    namespace, _, name = tag.removeprefix("{").rpartition("}")
    prefix = {TEI: "tei", "": "tei", EXAMPLES: "teieg"}.get(namespace, "ext")
    return f"{prefix}-{_NOT_IN_NAMES.sub('_', name.lower())}", name


@cache
def attribute_name(key: str, on_html_element: bool) -> str:
    """The name under which a source attribute is inert."""
    namespace, _, name = key.removeprefix("{").rpartition("}")
    name = _NOT_IN_NAMES.sub("_", name.lower())
    if namespace:
        return f"data-{'xml' if namespace == XML else 'ext'}-{name}"
    return f"data-tei-{name}" if on_html_element or _ACTIVE.fullmatch(name) else name

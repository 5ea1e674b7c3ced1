"""The processing instructions by which page files remember their book.

They are valid anywhere and touch no attribute. What stands around `page-start` and `page-end`
only makes a page a document of its own: the book is all that stands between them.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lxml import etree

from tei_static.ingest.markup import Markup
from tei_static.sources.names import Element

START, END = "page-start", "page-end"
#: Before a surface that was handed to its page, with its number in the book.
SURFACE = "surface"
#: In the first file, where surfaces from one number to another were taken out.
SURFACES = "surfaces"
#: The root's last attribute is an `xml:base` that the book did not have.
BASE = "base"

_TARGET = "tei-static"


class Mark(NamedTuple):
    name: str
    numbers: tuple[int, ...]
    node: Element


def mark(name: str, value: str = "") -> str:
    return f"<?{_TARGET} {name}{value and ' '}{value}?>"


def seam(name: str, number: int, count: int) -> str:
    return mark(name, f'n="{number}" of="{count}"')


def marks(markup: Markup) -> Iterator[Mark]:
    for node in markup.root.iter(etree.ProcessingInstruction):
        if node.target == _TARGET:  # type: ignore[attr-defined]
            name, _, value = (node.text or "").partition(" ")
            yield Mark(name, tuple(map(int, re.findall(r"[0-9]{1,9}", value))), node)

"""What the OCR leaves unsaid: which blocks are page numbers, running heads and initials."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rapidfuzz.fuzz import ratio

from tei_static.ingest.ocr.layout import Block, Page, Role

FURNITURE = (Role.HEADER, Role.FOOTER, Role.PAGE_NUMBER, Role.SIGNATURE, Role.CATCHWORD)

_AT_THE_FOOT = (Role.FOOTER, Role.SIGNATURE, Role.CATCHWORD)
_ROMAN = "(?=[ivxl])c{0,3}(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})"
_PAGE_NUMBER = re.compile(rf"[\W_]*([0-9]{{1,4}}|{_ROMAN})[\W_]*")
_NUMBER_AT_AN_END = re.compile(r"^\W*([0-9]{1,4})\b|\b([0-9]{1,4})\W*$")
#: The share of a page's height, at its top and its foot, in which furniture is looked for.
_EDGE = 0.2
#: A running head comes again within so many pages, and the OCR may have misread a little of it.
_REACH, _LIKENESS = 2, 85


def recognise_furniture(pages: Sequence[Page]) -> None:
    for page in pages:
        _join_initials(page)
        for block in _outermost(page):
            if block.role is Role.PARAGRAPH and _PAGE_NUMBER.fullmatch(block.text):
                block.role = Role.PAGE_NUMBER
    _find_running_heads(pages)
    for page in pages:
        page.blocks.sort(key=lambda block: not (block.role in FURNITURE and is_high(block, page)))
        page.label = page.label or _printed_number(page)
    _keep_numbers_that_run(pages)


def is_high(block: Block, page: Page) -> bool:
    if block.shape is None or not page.height:
        return block.role is Role.HEADER
    return block.shape.bottom < page.height / 2 and block.role not in _AT_THE_FOOT


def _outermost(page: Page) -> list[Block]:
    """The single lines at a page's edge that have no text beyond them."""
    shapes = [block.shape for block in page.blocks if block.shape and block.lines]
    return [
        block
        for block in page.blocks
        if len(block.lines) == 1
        and (shape := block.shape)
        and len(shapes) > 1
        and (
            (shape.top < _EDGE * page.height and all(s.bottom > shape.top for s in shapes))
            or (
                shape.bottom > (1 - _EDGE) * page.height
                and all(s.top < shape.bottom for s in shapes)
            )
        )
    ]


def _find_running_heads(pages: Sequence[Page]) -> None:
    """A line at the edge that a neighbouring page has too, but for the page's number."""
    candidates = [
        [
            (block, words, is_high(block, page))
            for block in _outermost(page)
            if block.role is Role.PARAGRAPH
            and len(words := " ".join(re.findall(r"[^\W\d]+", block.text.casefold()))) > 3
        ]
        for page in pages
    ]
    for at, own in enumerate(candidates):
        others = candidates[max(0, at - _REACH) : at] + candidates[at + 1 : at + _REACH + 1]
        for block, words, high in own:
            if any(h == high and ratio(words, w) >= _LIKENESS for o in others for _, w, h in o):
                block.role = Role.HEADER if high else Role.FOOTER


def _printed_number(page: Page) -> str:
    for block in page.blocks:
        if block.role is Role.PAGE_NUMBER:
            found = _PAGE_NUMBER.fullmatch(block.text.lower())
            return block.text[slice(*found.span(1))] if found else ""
    return ""


def _keep_numbers_that_run(pages: Sequence[Page]) -> None:
    """A number in a running head is the page's, if a neighbouring page agrees."""
    said = [
        {
            int(found[1] or found[2]) - at
            for block in page.blocks
            if block.role in (Role.HEADER, Role.FOOTER, Role.PAGE_NUMBER)
            for found in _NUMBER_AT_AN_END.finditer(block.text)
        }
        for at, page in enumerate(pages)
    ]
    for at, page in enumerate(pages):
        others = said[max(0, at - _REACH) : at] + said[at + 1 : at + _REACH + 1]
        if not page.label and (agreed := said[at] & set().union(*others)):
            page.label = str(min(agreed) + at)


def _is_initial(block: Block, following: Block) -> bool:
    is_capital = block.role is Role.PARAGRAPH and len(block.text) == 1 and block.text.isupper()
    if is_capital and block.shape and (line := following.lines[0].shape):
        is_beside = block.shape.top < line.bottom and line.top < block.shape.bottom
        return is_beside and following.text[0].islower()
    return block.role is Role.INITIAL


def _join_initials(page: Page) -> None:
    blocks: list[Block] = []
    for block in page.blocks:
        if blocks and block.role is Role.PARAGRAPH and _is_initial(blocks[-1], block):
            block.lines[0].prefix(blocks.pop().text, "initial")
        blocks.append(block)
    page.blocks = [
        replace(block, role=Role.PARAGRAPH) if block.role is Role.INITIAL else block
        for block in blocks
    ]

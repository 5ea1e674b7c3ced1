"""Ids for the paragraphs, lines and entries that have none, which outlast edits around them."""

import re
from zlib import crc32

from tei_static.sources.names import Element, tei
from tei_static.sources.words import DIVISIONS
from tei_static.views.draft import Draft

#: The elements that can be cited, and how their ids begin.
CITABLE = {"p": "p", "ab": "p", "l": "l", "line": "l", "entry": "entry", "entryFree": "entry"}

_PREFIXES = {tei(name): prefix for name, prefix in CITABLE.items()}
_OPENING = 24
_NUMBER = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,19}")


def give_ids(draft: Draft) -> None:
    """By number, as in `l-2.1.15`; else by the opening characters; by position among twins."""
    text = draft.document.transcription
    ids, twins = draft.ids, dict[str, int]()
    for element in () if text is None else text.iter(*_PREFIXES):
        if ids.own(element):
            continue
        prefix = _PREFIXES[str(element.tag)]
        name = _by_number(element, prefix)
        if name is None or name in twins:
            name = f"{prefix}-{crc32(_opening(element).encode()) & 0xFFFFFF:06x}"
        count = twins[name] = twins.get(name, 0) + 1
        ids.of(element, name if count == 1 else f"{name}-{count}")


def _by_number(element: Element, prefix: str) -> str | None:
    if not (own := element.get("n")) or not _NUMBER.fullmatch(own):
        return None
    above = (division.get("n", "") for division in element.iterancestors(*DIVISIONS))
    numbers = [own, *filter(_NUMBER.fullmatch, above)]
    return f"{prefix}-{'.'.join(reversed(numbers)).rstrip('.')}"


def _opening(element: Element) -> str:
    """Without spaces, so that neither indenting the file nor tagging a word changes it."""
    opening = "".join((element.text or "").split(None, _OPENING)[:_OPENING])
    if len(opening) < _OPENING and len(element):
        opening = ""
        for text in element.itertext():
            opening += "".join(text.split(None, _OPENING)[:_OPENING])
            if len(opening) >= _OPENING:
                break
    return opening[:_OPENING]

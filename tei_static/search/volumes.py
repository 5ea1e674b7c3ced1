"""A volume: some neighbouring texts, indexed together. An edit makes one volume again.

A *unit* is what a hit leads to: a page, a section or a Markdown page. Each volume numbers its
own units and word positions, so that no volume depends on another.
"""

import zlib
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from math import isqrt
from operator import sub

from tei_static.edition.steps import Kept, Step, settings
from tei_static.search.entries import Entry
from tei_static.search.files import CODES, packed, write
from tei_static.search.letters import Alphabet, Memo, alphabet
from tei_static.search.passages import AS_PRINTED, Passage, field_prefix
from tei_static.search.stems import drawer

#: In characters of text. A phrase is looked up in every volume, so large editions have larger ones.
_VOLUME, _MOST_VOLUMES = 400_000, 48
#: A document costs as much as this many characters, however short it is.
_OVERHEAD = 1_000
_EXCERPTS_FILE = 3_000
_POSITIONS_IN_A_FILE = 4_000

#: By field prefix and language, then by spelling: its units, each with a count.
_Postings = defaultdict[tuple[str, str], defaultdict[str, list[str]]]


@dataclass(frozen=True, slots=True)
class Volume:
    number: int
    entries: tuple[Entry, ...]
    #: False for a small edition, whose lexicon has a single drawer.
    in_drawers: bool


@dataclass(frozen=True, slots=True)
class Bound:
    """What the lexicon and the manifest need of a volume."""

    #: For each unit: twice the square root of its length, plus one if it begins a file.
    units: str
    position_files: int
    #: Lines of field prefix, language, spelling and postings, with tabs between them.
    drawers: dict[int, Kept[str]]
    stamp: int


def divide(entries: Sequence[Entry]) -> list[Volume]:
    total, size = sum(entry.size + _OVERHEAD for entry in entries), _VOLUME
    while total > size * _MOST_VOLUMES:
        size *= 2
    groups: list[list[Entry]] = []
    room = 0
    for entry in entries:
        if room <= 0:
            groups.append([])
            room = size
        groups[-1].append(entry)
        room -= entry.size + _OVERHEAD
    return [Volume(n, tuple(group), total > _VOLUME // 4) for n, group in enumerate(groups)]


@settings("search")
def bind(step: Step, volume: Volume) -> Bound:
    """Write a volume's excerpts and positions, and keep its words for the lexicon."""
    binder = _Binder(alphabet(step.config.search.same_letters))
    for entry in volume.entries:
        binder.add(entry, entry.read(step))
    units, stamp = binder.write_excerpts(step, volume.number)
    files, stamp = binder.write_positions(step, volume.number, stamp)
    drawers = {n: step.keep(lines) for n, lines in binder.drawers(volume.in_drawers).items()}
    return Bound(units, files, drawers, stamp)


class _Binder:
    def __init__(self, letters: Alphabet) -> None:
        self._forms = letters.forms
        self._postings: _Postings = defaultdict(lambda: defaultdict(list))
        #: The form at each position. An empty one parts two passages.
        self._sequence: list[str] = []
        #: For each passage: its first position, and its unit.
        self._starts: list[int] = []
        self._owners: list[int] = []
        self._lengths: list[int] = []
        self._excerpts: list[tuple[Entry, int, list[str]]] = []
        self._positions: defaultdict[str, list[int]] = defaultdict(list)

    def add(self, entry: Entry, passages: list[Passage]) -> None:
        first, sequence = len(self._lengths), self._sequence
        self._lengths += [0] * len(entry.views)
        self._excerpts += [(entry, view, []) for view in range(len(entry.views))]
        words: defaultdict[tuple[int, str, str], list[str]] = defaultdict(list)
        for passage in passages:
            unit, prefix = first + passage.view, field_prefix(passage.kind)
            if not passage.runs_on:
                sequence.append("")
            self._starts.append(len(sequence))
            self._owners.append(unit)
            for language, stretch in passage.stretches:
                spellings = stretch.split(" ")
                forms = map(self._forms.__getitem__, spellings)
                sequence += map(prefix.__add__, forms) if prefix else forms
                if language is not None:
                    words[unit, prefix, language] += spellings
            if passage.kind != AS_PRINTED:
                self._excerpts[unit][2].extend((passage.kind, passage.text))
        for (unit, prefix, language), spellings in words.items():
            self._lengths[unit] += 0 if prefix else len(spellings)
            postings, codes = self._postings[prefix, language], _posting_codes(unit)
            for spelling, times in Counter(spellings).items():
                postings[spelling].append(codes[times])

    def write_excerpts(self, step: Step, volume: int) -> tuple[str, int]:
        """The text of the units, from which the browser cuts the context of a hit."""
        files: list[list[object]] = []
        units, room, stamp = [], 0, 0
        for (entry, view, passages), length in zip(self._excerpts, self._lengths, strict=True):
            size = sum(map(len, passages)) + 100
            units.append(2 * isqrt(length) + (size > room))
            if size > room:
                files.append([])
                room = _EXCERPTS_FILE
            room -= size
            byline = ", ".join(filter(None, (*entry.authors[:3], entry.date)))
            about = [entry.title, byline, entry.language, entry.has_pages]
            files[-1].append([*entry.views[view], *about, passages])
        for number, content in enumerate(files):
            stamp = write(step, f"text/{volume}-{number}", content, stamp)
        return packed(units), stamp

    def write_positions(self, step: Step, volume: int, stamp: int) -> tuple[int, int]:
        positions = self._positions
        for position, form in enumerate(self._sequence):
            positions[form].append(position)
        del positions[""]
        count = len(self._sequence) // _POSITIONS_IN_A_FILE + 1
        files: list[dict[str, str]] = [{} for _ in range(count)]
        for form, places in positions.items():
            steps = packed(map(sub, places, (0, *places))) if places[1:] else CODES[places[0]]
            files[zlib.adler32(form.encode()) % count][form] = steps
        for number, content in enumerate(files):
            stamp = write(step, f"positions/{volume}-{number}", content, stamp)
        passages = [packed(map(sub, self._starts, (0, *self._starts))), packed(self._owners)]
        return count, write(step, f"positions/{volume}", passages, stamp)

    def drawers(self, in_drawers: bool) -> dict[int, str]:
        lines: defaultdict[int, list[str]] = defaultdict(list)
        unlisted = set(self._positions)
        drawers = Memo[str, list[str]](lambda initial: lines[drawer(initial) * in_drawers])
        for (prefix, language), postings in self._postings.items():
            for spelling, units in postings.items():
                unlisted.discard(key := prefix + self._forms[spelling])
                drawers[key[0]].append(f"{prefix}\t{language}\t{spelling}\t{''.join(units)}")
        # Half of a broken word has no postings, but a phrase must know in which volumes it is.
        for form in unlisted:
            drawers[form[0]].append(f"\t\t{form}\t")
        return {number: "\n".join(sorted(each)) for number, each in sorted(lines.items())}


def _posting_codes(unit: int) -> Memo[int, str]:
    """Twice the unit, plus one if a count follows."""
    return Memo(lambda times: packed((2 * unit + 1, times) if times > 1 else (2 * unit,)))

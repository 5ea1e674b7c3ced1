"""The lines of a source around a place, to show beside a message."""

import html
import posixpath
from dataclasses import dataclass

from tei_static.config import decode_text
from tei_static.diagnostics import Location, Report, SourceError
from tei_static.sources.encodings import rough_utf8, to_utf8
from tei_static.sources.files import Files

_WIDEST = 240
_FURTHEST = 40
_NOT_XML = (".md", ".markdown", ".yml", ".yaml", ".html", ".css", ".js", ".py", ".txt")


@dataclass(frozen=True, slots=True)
class Line:
    number: int
    text: str


class Excerpts:
    """Keeps the last file that it read, since messages come file by file."""

    def __init__(self, files: Files) -> None:
        self._files = files
        self._path = ""
        self._lines: list[str] = []

    def around(self, location: Location, context: int = 0, clue: str = "") -> list[Line]:
        """Of a very long line, the part that holds `clue`."""
        if not location.line:
            return []
        first = max(1, location.line - context)
        lines = self._read(location.path)[first - 1 : location.line + context]
        return [Line(number, _shortened(text, clue)) for number, text in enumerate(lines, first)]

    def line_with(self, word: str, guess: Location) -> int:
        """The first line from a guess on that has a word. Comments and tags may lie between."""
        first = guess.line or 1
        lines = enumerate(self._read(guess.path)[first - 1 : first + _FURTHEST], first)
        return next((number for number, text in lines if word in html.unescape(text)), first)

    def _read(self, path: str) -> list[str]:
        if path != self._path:
            self._path, self._lines = path, lines_of(self._files, path)
        return self._lines


def lines_of(files: Files, path: str) -> list[str]:
    """As an editor numbers them, even where the file's encoding is what is wrong."""
    try:
        data = files.read(path)
    except SourceError:
        return []
    rough = rough_utf8(data).decode().replace("\r\n", "\n").replace("\r", "\n").split("\n")
    try:
        if posixpath.splitext(path)[1].lower() in _NOT_XML:
            return decode_text(data, path).split("\n")
        lines = to_utf8(data, path, Report()).decode("utf-8", "replace").split("\n")
    except SourceError:
        return rough
    return [rough[0] if "<?xml " in rough[0] else lines[0], *lines[1:]]


def _shortened(text: str, clue: str) -> str:
    if len(text) <= _WIDEST:
        return text
    start = max(0, min(text.find(clue) - _WIDEST // 3, len(text) - _WIDEST))
    end = start + _WIDEST
    return ("…" if start else "") + text[start:end] + ("…" if end < len(text) else "")

"""What stands before an XML file's root element, found without parsing the file."""

import re
from dataclasses import dataclass

_MISCELLANY = re.compile(rb"(?:\s++|<!--.*?-->|<\?.*?\?>)*+", re.DOTALL)
_DOCTYPE = re.compile(
    rb"""<!DOCTYPE\s++(?P<name>[^\s\[>]++) (?:[^"'\[>]++|"[^"]*+"|'[^']*+')*+
        (?:\[ (?:<!--.*?-->|<\?.*?\?>|"[^"]*+"|'[^']*+'|[^"'\]<]++|<(?!!--|\?))*+ \]\s*+)? >""",
    re.DOTALL | re.VERBOSE | re.IGNORECASE,
)
_ROOT = re.compile(
    rb"""<(?:[^\s<>/:!?]++:)?(?P<name>[^\s<>/!?]++)
        (?P<attributes>(?:[^"'<>]++|"[^"<]*+"|'[^'<]*+')*+)""",
    re.VERBOSE,
)


@dataclass(frozen=True, slots=True)
class Prolog:
    """Both matches have a group `name`. `end` is where the root is expected."""

    doctype: re.Match[bytes] | None
    root: re.Match[bytes] | None
    end: int

    @property
    def root_name(self) -> str:
        """The root's name without its prefix, or nothing if no root was found."""
        return self.root["name"].decode("utf-8", "replace") if self.root else ""


def read_prolog(data: bytes) -> Prolog:
    end = _after_miscellany(data, 0)
    if doctype := _DOCTYPE.match(data, end):
        end = _after_miscellany(data, doctype.end())
    return Prolog(doctype, _ROOT.match(data, end), end)


def blanked(data: bytes, start: int, end: int) -> bytes:
    """The data with only the line ends left of a stretch, so that what follows keeps its lines."""
    return data[:start] + b"\n" * data.count(b"\n", start, end) + data[end:]


def line_at(data: bytes, offset: int) -> int:
    return data.count(b"\n", 0, offset) + 1


def _after_miscellany(data: bytes, start: int) -> int:
    found = _MISCELLANY.match(data, start)
    return found.end() if found else start

"""From a stretch as the browser sends it back to the fewest changes in its file."""

import re
from difflib import SequenceMatcher

_LINE = re.compile(r"([^\r\n]*)(\r\n?|\n|\Z)")


def as_edited(written: str) -> str:
    """A browser knows one kind of line end."""
    return written.replace("\r\n", "\n").replace("\r", "\n")


def as_written(written: str, edited: str, line_end: str) -> str:
    """`edited`, in which each line ends as it did in `written`, and a new one with `line_end`."""
    old, new = _LINE.findall(written)[: as_edited(written).count("\n") + 1], edited.split("\n")
    ends = [line_end] * len(new)
    if len({end for _, end in old} - {"", line_end}):
        matcher = SequenceMatcher(None, [line for line, _ in old], new, autojunk=False)
        for _, start, stop, first, last in matcher.get_opcodes():
            for was, now in zip(range(start, stop), range(first, last), strict=False):
                ends[now] = old[was][1] or line_end
    ends[-1] = ""
    return "".join(line + end for line, end in zip(new, ends, strict=True))

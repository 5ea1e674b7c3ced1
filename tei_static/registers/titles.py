"""Titles for places where many stand together: lists of names, mentions and hits."""

import posixpath
from collections.abc import Iterable

_FEWEST_TITLES = 3
_SHORTEST_TAIL = 40


def short_titles(titles: Iterable[str]) -> dict[str, str]:
    """Each title without a long ending that all share, as when each names the book it is from."""
    words = {title: title.split(" ") for title in titles}
    tail = posixpath.commonprefix([each[:0:-1] for each in words.values()])
    if len(words) < _FEWEST_TITLES or len(" ".join(tail)) < _SHORTEST_TAIL:
        return {title: title for title in words}
    return {title: " ".join(each[: -len(tail)]).rstrip(" ,;:–—-") for title, each in words.items()}

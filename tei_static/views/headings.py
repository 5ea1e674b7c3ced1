"""The levels of a view's headings, as a screen reader announces them."""

import re

_LEVEL = re.compile(r' role="heading" aria-level="([2-6])"(?=[^<>]*>)')


def without_gaps(html: str) -> str:
    """A view may begin deep in a text, but its headings go down from the page's own by ones."""
    above: list[str] = []

    def level(found: re.Match[str]) -> str:
        above[:] = [*(each for each in above if each < found[1]), found[1]]
        return f' role="heading" aria-level="{len(above) + 1}"'

    return _LEVEL.sub(level, html)

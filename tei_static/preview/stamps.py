"""Marks that change with a file's content: a browser reloads a page by them, and keeps styles and
scripts from one reload to the next."""

import hashlib
import re
from collections.abc import Callable

_LINKED = re.compile(rb'(<(?:link|script)\b[^<>]* (?:href|src)=")([\w./-]+\.(?:css|js))(?=")')


def version_of(page: tuple[bytes, int] | None) -> str:
    """A browser that shows another version of a page reloads it."""
    return f"{page[1]}-{_digest(page[0])}" if page else ""


def stamp_of(content: bytes) -> str:
    """The query of a file's address."""
    return f"v={_digest(content)}"


def stamped(head: bytes, read: Callable[[str], bytes | None]) -> bytes:
    """`read` gives a file by its address in the page, or None for one that is not ours."""

    def link(found: re.Match[bytes]) -> bytes:
        content = read(found[2].decode())
        return found[0] if content is None else found[0] + f"?{stamp_of(content)}".encode()

    return _LINKED.sub(link, head)


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]

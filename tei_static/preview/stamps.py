"""Styles and scripts under addresses that change with their content, so that a browser can keep
them from one reload to the next."""

import hashlib
import re
from collections.abc import Callable

_LINKED = re.compile(rb'(<(?:link|script)\b[^<>]* (?:href|src)=")([\w./-]+\.(?:css|js))(?=")')


def stamp_of(content: bytes) -> str:
    """The query of a file's address."""
    return f"v={hashlib.sha256(content).hexdigest()[:16]}"


def stamped(head: bytes, read: Callable[[str], bytes | None]) -> bytes:
    """`read` gives a file by its address in the page, or None for one that is not ours."""

    def link(found: re.Match[bytes]) -> bytes:
        content = read(found[2].decode())
        return found[0] if content is None else found[0] + f"?{stamp_of(content)}".encode()

    return _LINKED.sub(link, head)

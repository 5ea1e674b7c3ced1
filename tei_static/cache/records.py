"""What is remembered of a step, and whether it still holds."""

import hashlib
import io
import pickle
import time
from dataclasses import dataclass
from typing import TypeAlias

from tei_static.diagnostics import Diagnostic
from tei_static.sources.files import Files

#: A file that changed this recently could change again without a new time stamp.
_SETTLED_NS = 2_000_000_000

#: The size, times and number of a file, and the digest that it had then.
Stamp: TypeAlias = tuple[tuple[int, int, int, int], str]


@dataclass(frozen=True, slots=True)
class Reading:
    """As in `Files`."""

    seen: dict[str, str | None]
    found: tuple[str, ...]
    listed: dict[str, tuple[str, ...]]


@dataclass(frozen=True, slots=True)
class Record:
    reading: Reading
    #: Pickled, so that no later change to the value reaches the cache.
    result: bytes
    diagnostics: tuple[Diagnostic, ...]
    #: The digest and size of each file that it wrote, in the order in which `pack` holds them.
    outputs: dict[str, tuple[str, int]]
    pack: str | None
    assets: tuple[str, ...]
    kept: tuple[str, ...]


def key_of(*values: object) -> str:
    buffer = io.BytesIO()
    pickler = pickle.Pickler(buffer, pickle.HIGHEST_PROTOCOL)
    pickler.fast = True  # Equal values give equal bytes, whichever of their parts are shared.
    pickler.dump(values)
    return hashlib.sha256(buffer.getbuffer()).hexdigest()


class Disk:
    """The project's files as they are now, each looked at once a build."""

    def __init__(self, files: Files, stamps: dict[str, Stamp]) -> None:
        self._files, self._stamps = files, stamps
        self._spellings: dict[str, str | None] = {}
        self._digests: dict[str, str | None] = {}

    def agrees(self, reading: Reading) -> bool:
        return (
            all(
                self._digest(path) == digest if digest else self._find(path) is None
                for path, digest in reading.seen.items()
            )
            and all(self._find(path) == path for path in reading.found)
            and all(self._listing(folder) == paths for folder, paths in reading.listed.items())
        )

    def _find(self, path: str) -> str | None:
        if path not in self._spellings:
            self._spellings[path] = self._files.find(path)
        return self._spellings[path]

    def _listing(self, folder: str) -> tuple[str, ...]:
        if folder not in self._files.listed:
            self._files.listing(folder)
        return self._files.listed[folder]

    def _digest(self, path: str) -> str | None:
        if path not in self._digests:
            try:
                self._digests[path] = self._measure(path) if self._find(path) == path else None
            except OSError:
                self._digests[path] = None
        return self._digests[path]

    def _measure(self, path: str) -> str:
        file = self._files.absolute(path)
        status = file.stat()
        stamp = status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino
        if (known := self._stamps.get(path)) and known[0] == stamp:
            return known[1]
        with file.open("rb") as stream:
            digest = hashlib.file_digest(stream, "sha256").hexdigest()
        if time.time_ns() - max(stamp[1:3]) > _SETTLED_NS:
            self._stamps[path] = stamp, digest
        return digest

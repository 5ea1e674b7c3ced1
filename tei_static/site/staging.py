"""Swapping a finished site into place, so that no failure loses the one before it.

Each build has a hidden work folder beside the output:

    .site.tei-static-XXXX/
        lock    held while the build lives
        new/    the site being written; after an exchange, the site that it replaced
        old/    the replaced site, where the system cannot exchange two folders

A folder has the marker only while it is a complete site. That is all `_clear` needs to know to
tidy up after a build that stopped at any point, whether this one or one that was killed.
"""

import ctypes
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from tei_static.cache.locks import in_turn, take_lock
from tei_static.sources.discovery import SITE_MARKER

_MARKER_TEXT = b"Built by tei-static. The next build replaces this folder and all that is in it.\n"
CARRIED_OVER = (".git", "CNAME")


class KeepOutput(Exception):
    """Raised within `staged_output` when the output is up to date, and nothing is to be swapped."""


def mark_site(folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    (folder / SITE_MARKER).write_bytes(_MARKER_TEXT)


def is_site(folder: Path) -> bool:
    return (folder / SITE_MARKER).is_file()


def turn_at(output: Path) -> AbstractContextManager[None]:
    """Builds of one output look at it and swap it one at a time."""
    return in_turn(output.parent / f".{output.name}.tei-static-turn")


@contextmanager
def staging_folder(output: Path) -> Iterator[Path]:
    """Yield an empty folder on the output's file system, having cleared what dead builds left."""
    output.parent.mkdir(parents=True, exist_ok=True)
    prefix = f".{output.name}.tei-static-"
    with turn_at(output):
        for work in sorted(output.parent.iterdir()):
            if work.name.startswith(prefix):
                with suppress(OSError):  # What cannot be cleared need not stop this build.
                    if lock := take_lock(work):
                        _clear(work, lock, output)
        work, lock = _make_work_folder(output.parent, prefix)
    try:
        (work / "new").mkdir()
        yield work / "new"
    finally:
        _clear(work, lock, output)


def publish(staging: Path, output: Path) -> None:
    mark_site(staging)
    if exchange(staging, output):
        return
    with suppress(FileNotFoundError):
        output.rename(staging.with_name("old"))
    staging.rename(output)


def exchange(one: Path, other: Path) -> bool:
    """Swap two folders in one step. False if the system or the file system cannot."""
    swap, current_folder = 2, -100  # RENAME_EXCHANGE or RENAME_SWAP, and AT_FDCWD.
    first, second = os.fsencode(one), os.fsencode(other)
    status = -1
    with suppress(AttributeError, OSError):
        if sys.platform == "linux":
            libc = ctypes.CDLL(None)
            status = libc.renameat2(current_folder, first, current_folder, second, swap)
        elif sys.platform == "darwin":
            status = ctypes.CDLL(None).renamex_np(first, second, swap)
    return status == 0


def _make_work_folder(parent: Path, prefix: str) -> tuple[Path, BinaryIO]:
    while True:  # Until it is locked, another build may take the folder for a dead build's.
        work = Path(tempfile.mkdtemp(prefix=prefix, dir=parent))
        try:
            lock = take_lock(work)
        except OSError:  # A file system without locks, on which no other build clears it either.
            return work, (work / "lock").open("ab")
        if lock:
            return work, lock


def _clear(work: Path, lock: BinaryIO, output: Path) -> None:
    """Remove a work folder, first giving back to the output whatever it lacks."""
    with lock:
        if is_site(work / "old") and not output.exists():
            (work / "old").rename(output)
        for site in filter(is_site, (work / "old", work / "new")):
            for name in CARRIED_OVER:
                if os.path.lexists(site / name) and not os.path.lexists(output / name):
                    (site / name).rename(output / name)
            if os.path.lexists(site / ".git"):
                return  # The output has a repository of its own by now. Never delete history.
            (site / SITE_MARKER).unlink()
        shutil.rmtree(work, ignore_errors=True)
    with suppress(OSError):  # Windows removes no file that is open.
        (work / "lock").unlink()
        work.rmdir()

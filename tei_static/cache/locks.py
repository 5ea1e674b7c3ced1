"""A lock on a folder, which dies with the process that holds it."""

import sys
from pathlib import Path
from typing import BinaryIO


def take_lock(work: Path) -> BinaryIO | None:
    """The open lock file, or None if another build has it."""
    try:
        lock = (work / "lock").open("ab")
    except FileNotFoundError:
        return None
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        (work / "lock").stat()  # Its last holder may have removed it since it was opened.
    except OSError as failure:
        lock.close()
        if isinstance(failure, BlockingIOError | PermissionError | FileNotFoundError):
            return None
        raise
    return lock

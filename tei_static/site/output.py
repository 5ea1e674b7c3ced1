"""The output folder: what may be replaced, and replacing it only with a complete site."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from tei_static.diagnostics import Location, UsageError, error
from tei_static.site.staging import KeepOutput, is_site, publish, staging_folder, turn_at


@contextmanager
def staged_output(output: Path, project_root: Path) -> Iterator[Path]:
    """Yield an empty folder that becomes `output` if the block ends without an exception."""
    root = Path(os.path.realpath(project_root))
    target = Path(os.path.realpath(output))
    inside = root in target.parents
    location = Location(target.relative_to(root).as_posix() if inside else str(output))
    try:
        with turn_at(target):
            _check_replaceable(target, root, location)
        with ExitStack() as to_the_end, staging_folder(target) as staging, suppress(KeepOutput):
            try:
                yield staging
            finally:
                to_the_end.enter_context(turn_at(target))
            _check_replaceable(target, root, location)  # A long build leaves time to fill it.
            publish(staging, target)
    except OSError as failure:
        file = f" ({failure.filename})" if failure.filename else ""
        message = (
            f"the site could not be written: {failure.strerror or failure}{file}; "
            "check free space and permissions, or choose another folder with -o"
        )
        raise UsageError(error("output-failed", message, location)) from failure


def _check_replaceable(target: Path, root: Path, location: Location) -> None:
    if not os.path.lexists(target):
        return
    if not target.is_dir():
        reason = "this is not a folder; choose another place with -o"
    elif root.exists() and any(target.samefile(folder) for folder in (root, *root.parents)):
        reason = "the site would replace the project itself; choose another folder with -o"
    elif os.path.ismount(target):
        reason = "a mount point cannot be replaced; choose a folder inside it with -o"
    elif not is_site(target) and any(target.iterdir()):
        reason = (
            "this folder holds files that tei-static did not build, and a build would delete "
            "them; empty it, or choose another folder with -o"
        )
    else:
        return
    raise UsageError(error("output-refused", reason, location))

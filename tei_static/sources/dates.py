"""The date of an edition. It never comes from the clock, so that a build can be repeated."""

import os
import re
import subprocess
from datetime import UTC, datetime

from tei_static.sources.project import Project


def edition_date(project: Project) -> str | None:
    """From `config.yml`, else `SOURCE_DATE_EPOCH`, else the last commit to the project."""
    if project.config.date:
        return project.config.date
    seconds = os.environ.get("SOURCE_DATE_EPOCH", "").strip() or _last_commit(project)
    if not re.fullmatch(r"[0-9]{1,10}", seconds):
        return None
    return datetime.fromtimestamp(int(seconds), UTC).date().isoformat()


def _last_commit(project: Project) -> str:
    if not any((folder / ".git").exists() for folder in (project.root, *project.root.parents)):
        return ""
    # A repository's settings could name a program for checking signatures.
    command = ["git", "log", "-1", "--no-show-signature", "--format=%ct", "--", "."]
    try:
        done = subprocess.run(command, cwd=project.root, capture_output=True, timeout=30)
    except (OSError, subprocess.SubprocessError):
        return ""
    return done.stdout.decode("ascii", "ignore").strip()

"""Kinds of value that the keys of several features share."""

import posixpath
import unicodedata
from typing import Annotated, Any, TypeAlias


def project_path(text: str) -> str:
    if not text:
        raise ValueError("has an empty path. Name a file or folder, or remove it")
    if any(unicodedata.category(character) in ("Cc", "Zl", "Zp") for character in text):
        raise ValueError(
            f"has a control character in {text!r}: in double quotes a backslash starts an escape. "
            "Write the path with / or in single quotes"
        )
    return posixpath.normpath(text.replace("\\", "/"))


def distinct_ids(entries: tuple[Any, ...]) -> object:
    ids = [entry.id for entry in entries if entry]
    if repeated := next((each for each in ids if ids.count(each) > 1), None):
        raise ValueError(f"has the id {repeated!r} twice. Give each entry its own")
    return entries


ProjectPath: TypeAlias = Annotated[str, project_path]

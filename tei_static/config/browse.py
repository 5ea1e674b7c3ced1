"""The keys for browsing, registers and the map."""

import re
from dataclasses import dataclass
from typing import Annotated

from tei_static.config.values import ProjectPath, distinct_ids


def _tiles(text: str) -> str:
    fields = set(re.findall(r"\{([^}]*)\}", text))
    is_known = fields <= {"z", "x", "y", "-y", "s", "r"}
    if not (re.fullmatch(r"https?://\S+", text) and is_known and {"z", "x"} < fields):
        raise ValueError(
            f"cannot be {text!r}. Write the address of the tiles in quotes, such as "
            "'https://tiles.example.org/{z}/{x}/{y}.png'"
        )
    return text


@dataclass(frozen=True)
class CriticalEdition:
    """One of several editions in a project: its versions and parts are the files in `sources`."""

    id: str
    sources: tuple[ProjectPath, ...]
    title: str | None = None
    description: str | None = None


@dataclass(frozen=True)
class RegisterKeys:
    #: Whether a name that has no record gets an entry.
    gather_names: bool = True
    #: Whether a name without a pointer belongs to the one record that has exactly that name.
    match_names: bool = True


@dataclass(frozen=True)
class MapKeys:
    tiles: Annotated[str, _tiles] | None = None
    attribution: str | None = None


@dataclass(frozen=True)
class BrowseKeys:
    editions: Annotated[tuple[CriticalEdition, ...], distinct_ids] = ()
    registers: RegisterKeys = RegisterKeys()
    map: MapKeys = MapKeys()

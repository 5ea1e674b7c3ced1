"""The keys for collation."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated

from tei_static.config.values import ProjectPath, distinct_ids


@dataclass(frozen=True)
class Collation:
    """Witnesses of one work, by siglum, and the apparatus that compares them."""

    id: str
    title: str | None = None
    apparatus: ProjectPath | None = None
    witnesses: Mapping[str, ProjectPath] = field(default_factory=dict)


@dataclass(frozen=True)
class CollationKeys:
    collations: Annotated[tuple[Collation, ...], distinct_ids] = ()

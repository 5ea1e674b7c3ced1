"""The keys for page images."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated

from tei_static.config.values import ProjectPath, distinct_ids


@dataclass(frozen=True)
class Book:
    """Files of one page each, published as one document."""

    id: str
    pages: tuple[ProjectPath, ...]
    title: str | None = None


@dataclass(frozen=True)
class FacsimileKeys:
    facsimiles: Mapping[ProjectPath, ProjectPath] = field(default_factory=dict)
    books: Annotated[tuple[Book, ...], distinct_ids] = ()

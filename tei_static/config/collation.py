"""The keys for collation."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Literal

from tei_static.config.values import ProjectPath, distinct_ids


@dataclass(frozen=True)
class Collation:
    """Witnesses of one work, by siglum, and the apparatus that compares them."""

    id: str
    title: str | None = None
    apparatus: ProjectPath | None = None
    witnesses: Mapping[str, ProjectPath] = field(default_factory=dict)
    #: Letters, and what they count as: a difference in these alone is one of spelling.
    spelling: Mapping[str, str] = field(default_factory=dict)
    #: What a witness reads in an inline entry that names others for its lemma, and it nowhere.
    unlisted: Literal["silent", "lemma"] = "silent"


def _comparable(collations: tuple[Collation, ...]) -> object:
    for each in filter(None, collations):
        if each.apparatus is None and len(each.witnesses) < 2:
            raise ValueError(
                f"has nothing to compare in {each.id!r}. "
                "Name two or more files under 'witnesses', or an 'apparatus'"
            )
    return distinct_ids(collations)


@dataclass(frozen=True)
class CollationKeys:
    collations: Annotated[tuple[Collation, ...], _comparable] = ()

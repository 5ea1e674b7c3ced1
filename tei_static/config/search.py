"""The keys for search."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class SearchSettings:
    enabled: bool = True
    stemming: bool = True
    #: Pairs of letters that search does not tell apart.
    same_letters: tuple[Literal["u/v", "i/j"], ...] = ()
    #: The project's own facets: an XPath from each document's `TEI`, by the facet's label.
    facets: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class SearchKeys:
    search: SearchSettings = field(default_factory=SearchSettings)

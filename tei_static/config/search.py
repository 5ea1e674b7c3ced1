"""The keys for search."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SearchKeys:
    pass

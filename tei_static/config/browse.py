"""The keys for browse."""

from dataclasses import dataclass


@dataclass(frozen=True)
class BrowseKeys:
    pass

"""The keys for publishing."""

from dataclasses import dataclass


@dataclass(frozen=True)
class PublishingKeys:
    pass

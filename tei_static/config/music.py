"""The keys for music."""

from dataclasses import dataclass


@dataclass(frozen=True)
class MusicKeys:
    pass

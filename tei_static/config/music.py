"""The keys for music."""

from dataclasses import dataclass


@dataclass(frozen=True)
class MusicKeys:
    #: Whether each score is engraved a second time, in short lines for phones.
    narrow_scores: bool = True

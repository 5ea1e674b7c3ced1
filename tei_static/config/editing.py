"""The keys for editing."""

from dataclasses import dataclass


@dataclass(frozen=True)
class EditingKeys:
    pass

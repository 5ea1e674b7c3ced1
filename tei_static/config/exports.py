"""The keys for exports."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ExportKeys:
    pass

"""What the checks of a source find."""

from dataclasses import dataclass

from tei_static.diagnostics import Diagnostic


@dataclass(frozen=True, slots=True)
class Finding:
    """A fault, and the value by which to know the build's own report of it."""

    diagnostic: Diagnostic
    value: str
    #: An id that the source lacks, but that a register of the project may have.
    wanted: str | None = None

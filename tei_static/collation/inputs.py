"""Witnesses that are no documents of the catalogue, and are published all the same."""

from dataclasses import dataclass

from tei_static.collation.inline import Inline
from tei_static.collation.rebuilding import rebuild
from tei_static.collation.transcripts import load_witness
from tei_static.config import Config
from tei_static.config.collation import Collation
from tei_static.edition.inputs import Input
from tei_static.edition.steps import Step
from tei_static.sources.documents import Document, documents


@dataclass(frozen=True)
class WitnessInput(Input):
    """Plain text, or TEI that is not among the sources."""

    def load(self, step: Step) -> list[Document]:
        return documents(load_witness(step.files, self.paths[0], step.report, None))


@dataclass(frozen=True)
class RebuiltInput(Input):
    """One witness of the apparatus in a document of `origin`. It is given that apparatus."""

    origin: Input
    member: int
    witness: str

    def load(self, step: Step) -> list[Document]:
        follows_lemma = settings_for(step.config, self.origin).unlisted == "lemma"
        return [rebuild(Inline(self.origin.load(step)[self.member], follows_lemma), self.witness)]


def settings_for(config: Config, input_: Input) -> Collation:
    """A text with its own apparatus needs no entry in `collations`, but may have one."""
    return next((c for c in config.collations if c.apparatus in input_.paths), Collation(""))

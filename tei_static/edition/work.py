"""One document in its step, while its tree is in memory."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from tei_static.edition.inputs import Input
from tei_static.edition.steps import Step
from tei_static.edition.texts import Sheet
from tei_static.sources.metadata import Metadata
from tei_static.views.draft import Draft


@dataclass(frozen=True, slots=True)
class Work:
    step: Step
    input: Input
    metadata: Metadata
    #: The document with its flows, pages and sections, and the means to mark it up.
    draft: Draft
    #: For a feature to carry something from `prepare` to `summarise`, by its name.
    memory: dict[str, Any]
    sheets: list[Sheet] = field(default_factory=list)

    @property
    def given(self) -> Mapping[str, Any]:
        return self.input.given


def begin_work(step: Step, input_: Input, draft: Draft, metadata: Metadata) -> Work:
    """Let every feature prepare a document for rendering."""
    work = Work(step, input_, metadata, draft, {})
    for feature in step.features:
        feature.prepare(work)
    return work

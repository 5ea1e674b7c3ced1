"""The open pages of a saved text, ahead of the build, as the edition stood at the last one.

Rendering one text and writing one page takes a fraction of a build. That then writes the same
bytes. If it does not, as after a change to a zone or a variant, the page reloads once more.
"""

import shutil
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from tei_static.diagnostics import EditionError
from tei_static.edition.features import Feature
from tei_static.edition.steps import DamagedCacheError, Step, Workshop
from tei_static.edition.texts import Quire, Text
from tei_static.edition.whole import Edition
from tei_static.edition.work import begin_work
from tei_static.processing.stream import PLACEHOLDER, Embed
from tei_static.site.links import Links
from tei_static.site.writing import Order, write_text
from tei_static.sources.metadata import read_metadata
from tei_static.views.assembly import assemble
from tei_static.views.draft import Draft


@dataclass(eq=False)
class Glimpses(Feature):
    """As a feature of a build, it learns that build's edition."""

    name = "glimpses"
    edition: Edition | None = None
    #: Keeps the model and the theme compiled for as long as only texts are saved.
    _workshop: Workshop | None = None

    def __reduce__(self) -> tuple[type["Glimpses"], tuple[()]]:
        return Glimpses, ()  # A build's other processes have no use for it.

    def gather(self, edition: Edition) -> None:
        self.edition = edition

    def before_build(self, saved: Collection[str]) -> None:
        if not self._texts_of(saved):
            self._workshop = None
        self.edition = None

    def write(self, saved: Collection[str], urls: Collection[str], folder: Path) -> list[str]:
        """Write those of `urls` that show what was saved, and give them."""
        if self.edition is None:
            return []
        shutil.rmtree(folder, ignore_errors=True)
        if self._workshop is None:
            self._workshop = replace(self.edition.step.workshop, site=folder, shared={})
        step = Step(self._workshop)
        try:
            for text in self._texts_of(saved):
                for order in _orders(step, self.edition, text, urls):
                    write_text(step, order)
        except (EditionError, DamagedCacheError):  # The build deals with both.
            return []
        # A page that needs a new script or style sheet must wait for it.
        has_assets = {f"assets/{name}" for name in step.assets} <= set(self.edition.written)
        return step.written if has_assets and not step.report.has_errors else []

    def _texts_of(self, saved: Collection[str]) -> list[Text]:
        """Empty, if anything else was saved too."""
        texts = [*self.edition.texts, *self.edition.further] if self.edition else []
        found = [text for text in texts if not _paths(text).isdisjoint(saved)]
        return found if set(saved) <= {path for text in found for path in _paths(text)} else []


def _paths(text: Text) -> set[str]:
    return {*text.input.paths, *text.summary.included}


def _orders(step: Step, edition: Edition, text: Text, urls: Collection[str]) -> Iterator[Order]:
    card, summary = text.card, text.summary
    wanted = [
        (kind, index)
        for kind, names in (("page", card.pages), ("section", card.sections))
        for index, name in enumerate(names)
        if f"{card.folder}/{name.address}" in urls
    ]
    documents = text.input.load(step) if wanted else []
    if text.member >= len(documents):
        return
    draft = Draft(document := documents[text.member], step.files, step.report)
    begin_work(step, text.input, draft, read_metadata(document))
    views = assemble(draft, draft.render(step.model(), step.translate))
    if views.css != (step.fetch(summary.body).css if summary.tools.has_css else ""):
        return
    before = [name.address for name in (*card.pages, *card.sections)]
    if [view.name.address for view in (*views.pages, *views.sections)] != before:
        return
    for kind, index in wanted:
        now = views.pages if kind == "page" else views.sections
        numbers = tuple(map(int, PLACEHOLDER.findall(now[index].html)))
        references = [(number, views.references[number]) for number in numbers]
        known = set(summary.references.values())
        if all(each in known for _, each in references if isinstance(each, Embed)):
            quire = Quire(kind, index, step.keep((now[index],)), numbers)
            answers = Links(edition).answers(references, text)
            yield Order(edition.frame, card, summary.tools, quire, answers)

"""Gives each view of a text in the preview a button that knows what the view shows."""

import json
from typing import TYPE_CHECKING

from tei_static.edition.features import Feature
from tei_static.preview.editing.stretches import Stretch, stretches

if TYPE_CHECKING:
    from tei_static.edition.steps import Step
    from tei_static.edition.whole import Edition
    from tei_static.edition.work import Work
    from tei_static.theme.pages import Page
    from tei_static.views.parts import Views


class Editable(Feature):
    """A text is edited page by page if it has pages, and otherwise section by section."""

    name = "editing"

    def summarise(self, work: "Work", views: "Views") -> list[Stretch] | None:
        document, landmarks = work.draft.document, work.draft.landmarks
        text = document.transcription
        if text is None or document.source.path.lower().endswith(".mei"):
            return None
        by_index = {index: element for element, index in landmarks.sections.items()}
        sections = [by_index.get(index, text) for index in range(len(views.sections))]
        inputs = set(work.input.paths)
        return stretches(document.source, inputs, list(landmarks.pages) or sections)

    def gather(self, edition: "Edition") -> None:
        for text in edition.texts:
            if found := text.summary.parts.get(self.name):
                text.card.given[self.name] = found

    def dress(self, page: "Page", step: "Step") -> None:
        if page.kind not in ("page", "section", "title") or "view" not in page.context:
            return
        card, index = page.context["text"], page.context.get("index", 0)
        if not (found := card.given.get(self.name)):
            return
        if page.kind == ("page" if card.pages else "section"):
            editing = {"stretch": json.dumps(found[index])}
        else:
            first = page.to(card.page_url(0) if card.pages else card.section_url(0))
            there = page.context["view"].counterpart if page.kind == "section" else None
            address, sign, fragment = (there or first).partition("#")
            editing = {"elsewhere": f"{address}?edit{sign}{fragment}"}
        page.context["editing"] = editing
        page.slots["toolbar"].append("editing/button.html")

"""Where this package joins the build."""

from typing import TYPE_CHECKING

from tei_static.edition.features import Feature
from tei_static.edition.texts import Sheet

if TYPE_CHECKING:
    from tei_static.edition.steps import Step
    from tei_static.edition.work import Work
    from tei_static.theme.pages import Page
    from tei_static.views.parts import Views

ADDRESS = "parallel.html"


class Parallel(Feature):
    name = "parallel"

    def summarise(self, work: "Work", views: "Views") -> None:
        from tei_static.parallel.alignment import find_pairs

        document = work.draft.document
        if document.transcription is None or work.input.folder:
            return
        pairs = [
            pair
            for pair in find_pairs(document.transcription, document.source.ids)
            if all(side not in views.omitted and "".join(side.itertext()).strip() for side in pair)
        ]
        if pairs:
            from tei_static.parallel.rows import make_rows

            rows = make_rows(work, pairs)
            title = work.step.translate("Text and translation")
            work.sheets.append(Sheet(self.name, ADDRESS, title, rows.html, rows.references))

    def dress(self, page: "Page", step: "Step") -> None:
        if page.kind == self.name:
            page.add("css/parallel/rows.css", "js/reader.js")

"""Where this package joins the build."""

from typing import TYPE_CHECKING, ClassVar

from tei_static.edition.features import Feature

if TYPE_CHECKING:
    from tei_static.edition.steps import Step
    from tei_static.edition.whole import Edition
    from tei_static.edition.work import Work
    from tei_static.search.documents import Indexed
    from tei_static.theme.pages import Page
    from tei_static.views.parts import Views


class Search(Feature):
    name = "search"
    #: Whether this is for the concordance, which needs the source line of every word.
    with_lines: ClassVar[bool] = False

    def summarise(self, work: "Work", views: "Views") -> "Indexed | None":
        if work.input.folder is not None or not (
            work.step.config.search.enabled or self.with_lines
        ):
            return None
        from tei_static.search.documents import index_document

        return index_document(work, views, self.with_lines)

    def dress(self, page: "Page", step: "Step") -> None:
        if step.config.search.enabled and page.kind != "search":
            page.slots["masthead"].append("search/box.html")
            page.add("css/search/box.css", "js/search/arrival.js")

    def publish(self, edition: "Edition") -> None:
        if edition.step.config.search.enabled:
            from tei_static.search.publishing import publish_search

            publish_search(edition)


class SearchWithLines(Search):
    """Takes the place of `Search` when an edition is read for the concordance."""

    with_lines = True

"""Where this package joins the build."""

from typing import TYPE_CHECKING, Any

from tei_static.edition.features import Feature

if TYPE_CHECKING:
    from tei_static.edition.steps import Step
    from tei_static.edition.whole import Edition
    from tei_static.edition.work import Work
    from tei_static.theme.pages import Page
    from tei_static.views.parts import Views


class Browse(Feature):
    name = "browse"

    def summarise(self, work: "Work", views: "Views") -> Any:
        from tei_static.browse.context import read_context

        return read_context(work)

    def gather(self, edition: "Edition") -> None:
        from tei_static.browse.gathering import gather

        gather(edition)

    def dress(self, page: "Page", step: "Step") -> None:
        if page.kind in ("title", "page", "section"):
            given = page.context["text"].given.get(self.name, {})
        else:
            given = {"edition": page.site.given.get(self.name, {}).get(page.url)}
        if given.get("edition"):
            page.context["critical_edition"] = given["edition"]
            page.slots["masthead"].append("browse/edition-parts.html")
            page.add("css/browse/around.css")
        if given.get("series"):
            page.context["letter_series"] = given["series"]
            shows_text = "view" in page.context
            page.slots["after_text" if shows_text else "about"].append("browse/series.html")
            page.add("css/browse/around.css")

    def publish(self, edition: "Edition") -> None:
        from tei_static.browse.gathering import publish

        publish(edition)

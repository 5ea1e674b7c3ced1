"""Where this package joins the build."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from tei_static.edition.features import Feature
from tei_static.facsimile.results import NAME, Part
from tei_static.sources.names import tei

if TYPE_CHECKING:
    from tei_static.edition.inputs import Plan
    from tei_static.edition.steps import Step
    from tei_static.edition.whole import Edition
    from tei_static.edition.work import Work
    from tei_static.processing.call import Call
    from tei_static.processing.models import Behaviour
    from tei_static.processing.stream import Embed
    from tei_static.theme.pages import Page
    from tei_static.views.parts import Views

_PARTS = tei("facsimile"), tei("sourceDoc")


class Facsimiles(Feature):
    name = NAME

    def behaviours(self) -> Mapping[str, "Behaviour"]:
        return {"croppedFigure": _cropped_figure}

    def plan(self, plan: "Plan") -> None:
        if plan.project.config.books:
            from tei_static.facsimile.books import plan_books

            plan_books(plan)

    def prepare(self, work: "Work") -> None:
        if _may_have_images(work):
            from tei_static.facsimile.finding import find_facsimile

            work.memory[NAME] = find_facsimile(work)

    def summarise(self, work: "Work", views: "Views") -> Any:
        found, renamed = work.memory.get(NAME), getattr(work.draft.document.source, "renamed", {})
        return Part(found, renamed) if found or renamed else None

    def gather(self, edition: "Edition") -> None:
        config = edition.step.config
        if config.facsimiles or any(text.summary.parts.get(NAME) for text in edition.texts):
            from tei_static.facsimile.gathering import gather

            gather(edition)
        if config.books:
            from tei_static.facsimile.books import aim_at_pages

            aim_at_pages(edition)

    def answer(self, edition: "Edition") -> None:
        if any(text.summary.parts.get(NAME) for text in (*edition.texts, *edition.further)):
            from tei_static.facsimile.gathering import answer

            answer(edition)

    def embed(self, embed: "Embed", answer: Any, page: "Page", step: "Step") -> str:
        from tei_static.facsimile.crops import crop_html

        return crop_html(embed, answer, page)

    def dress(self, page: "Page", step: "Step") -> None:
        if page.kind in ("page", "section", "title") and NAME in page.context["text"].given:
            from tei_static.facsimile.dressing import dress

            dress(page, step)

    def publish(self, edition: "Edition") -> None:
        if any(NAME in text.card.given and text.card.given[NAME].count for text in edition.texts):
            from tei_static.facsimile.overview import publish_albums

            publish_albums(edition)


def _may_have_images(work: "Work") -> bool:
    document, pages = work.draft.document, work.draft.landmarks.pages
    if work.step.config.facsimiles or next(document.root.iterchildren(*_PARTS), None) is not None:
        return True
    if pages:
        return any(page.get("facs") for page in pages)
    text = document.transcription
    return text is not None and bool(text.xpath("boolean(descendant-or-self::*/@facs)"))


def _cropped_figure(call: "Call") -> None:
    from tei_static.facsimile.crops import cropped_figure

    cropped_figure(call)

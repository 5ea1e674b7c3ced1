"""Where this package joins the build."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from tei_static.edition.features import Feature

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


class Music(Feature):
    name = "music"

    def behaviours(self) -> Mapping[str, "Behaviour"]:
        return {"score": _score}

    def plan(self, plan: "Plan") -> None:
        if plan.found.scores:
            from tei_static.music.inputs import plan_scores

            plan_scores(plan)

    def prepare(self, work: "Work") -> None:
        from tei_static.music.scores import scores_of

        if scores_of(work):
            from tei_static.music.showing import prepare_scores

            prepare_scores(work)

    def summarise(self, work: "Work", views: "Views") -> Any:
        landings = work.memory.get("music.landings", ())
        return tuple(landing for landing in landings if landing.id in views.places) or None

    def gather(self, edition: "Edition") -> None:
        if musical := [text for text in edition.texts if self.name in text.summary.parts]:
            from tei_static.music.gathering import place_scores

            place_scores(edition, musical)

    def answer(self, edition: "Edition") -> None:
        if edition.embeds(self.name):
            from tei_static.music.gathering import answer_scores

            answer_scores(edition)

    def embed(self, embed: "Embed", answer: Any, page: "Page", step: "Step") -> str:
        from tei_static.music.figures import figure
        from tei_static.music.showing import Shown

        assert isinstance(embed.key, Shown)
        return figure(embed.key, answer, page, step)


def _score(call: "Call") -> None:
    from tei_static.music.showing import show_score

    show_score(call)

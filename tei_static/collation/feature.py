"""Witnesses and their variants: editors' own apparatus, and computed collation."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from tei_static.edition.features import Feature
from tei_static.sources.names import tei

if TYPE_CHECKING:
    from tei_static.edition.inputs import Plan
    from tei_static.edition.steps import Step
    from tei_static.edition.whole import Edition
    from tei_static.edition.work import Work
    from tei_static.processing.call import Call
    from tei_static.processing.models import Behaviour
    from tei_static.theme.pages import Page
    from tei_static.views.parts import Views

_SETTLED = "collation.settled"


def _entry(call: "Call") -> None:
    from tei_static.collation.behaviours import entry

    entry(call)


class Variorum(Feature):
    name = "collation"

    def behaviours(self) -> Mapping[str, "Behaviour"]:
        return {"apparatusEntry": _entry}

    def plan(self, plan: "Plan") -> None:
        if plan.project.config.collations:
            from tei_static.collation.planning import plan_collations

            plan_collations(plan, self.name)

    def prepare(self, work: "Work") -> None:
        has_entries = next(work.draft.document.root.iter(tei("app")), None) is not None
        if has_entries or self.name in work.given:
            from tei_static.collation.preparing import prepare

            prepare(work)

    def summarise(self, work: "Work", views: "Views") -> Any:
        if self.name not in work.memory:
            return None
        from tei_static.collation.preparing import summarise

        return summarise(work, views)

    def gather(self, edition: "Edition") -> None:
        edition.catalogue.setdefault("collations", [])
        if edition.planned.get(self.name) or any(
            self.name in t.summary.parts for t in edition.texts
        ):
            from tei_static.collation.gathering import gather

            edition.planned[_SETTLED] = gather(edition)

    def dress(self, page: "Page", step: "Step") -> None:
        is_of_a_text = page.kind in ("title", "page", "section")
        if is_of_a_text and (given := page.context["text"].given.get(self.name)):
            from tei_static.collation.dressing import dress

            dress(page, step, given)

    def publish(self, edition: "Edition") -> None:
        if settled := edition.planned.get(_SETTLED):
            from tei_static.collation.pages import publish

            publish(edition, settled)

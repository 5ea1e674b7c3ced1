"""Where this package joins the build."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, cast

from tei_static.edition.features import Feature

if TYPE_CHECKING:
    from tei_static.edition.steps import Step
    from tei_static.edition.whole import Edition
    from tei_static.edition.work import Work
    from tei_static.processing.models import Behaviour
    from tei_static.processing.stream import Embed
    from tei_static.theme.pages import Page
    from tei_static.views.parts import Views


class Registers(Feature):
    name = "registers"

    def behaviours(self) -> Mapping[str, "Behaviour"]:
        from tei_static.registers import links

        return {"name": links.name}

    def prepare(self, work: "Work") -> None:
        from tei_static.registers.mentions import mark

        work.memory[self.name] = work.draft.given[self.name] = mark(work)

    def summarise(self, work: "Work", views: "Views") -> Any:
        from tei_static.registers.mentions import summarise

        return None if work.input.folder else summarise(work, views, work.memory[self.name])

    def gather(self, edition: "Edition") -> None:
        from tei_static.registers.gathering import gather

        gather(edition)

    def answer(self, edition: "Edition") -> None:
        from tei_static.registers.gathering import answer

        answer(edition)

    def embed(self, embed: "Embed", answer: Any, page: "Page", step: "Step") -> str:
        from tei_static.registers.links import link_html

        return link_html(answer, cast(tuple[object, str], embed.key)[1], page) if answer else ""

    def publish(self, edition: "Edition") -> None:
        from tei_static.registers.publishing import publish

        publish(edition, edition.planned[self.name])

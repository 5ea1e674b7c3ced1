"""Where this package joins the build."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from tei_static.edition.features import Feature
from tei_static.sources.names import tei

if TYPE_CHECKING:
    from tei_static.edition.steps import Step
    from tei_static.edition.whole import Edition
    from tei_static.edition.work import Work
    from tei_static.processing.call import Call
    from tei_static.processing.models import Behaviour
    from tei_static.processing.stream import Embed
    from tei_static.theme.pages import Page
    from tei_static.views.parts import Views


class Media(Feature):
    name = "media"

    def behaviours(self) -> Mapping[str, "Behaviour"]:
        return {"media": _media}

    def prepare(self, work: "Work") -> None:
        if next(work.draft.document.root.iter(tei("media")), None) is not None:
            from tei_static.media.transcripts import prepare_recordings

            work.memory[self.name] = prepare_recordings(work.draft)

    def summarise(self, work: "Work", views: "Views") -> Any:
        return work.memory.get(self.name) or None

    def answer(self, edition: "Edition") -> None:
        texts = (*edition.texts, *edition.further)
        if recorded := [text for text in texts if text.summary.parts.get(self.name)]:
            from tei_static.media.players import publish_recordings

            publish_recordings(edition, recorded)

    def embed(self, embed: "Embed", answer: Any, page: "Page", step: "Step") -> str:
        from tei_static.media.players import player_html

        return player_html(answer, page, step)

    def dress(self, page: "Page", step: "Step") -> None:
        is_text = page.kind in ("title", "page", "section")
        if is_text and (players := page.context["text"].given.get(self.name)):
            from tei_static.media.players import dress_with_players

            dress_with_players(page, players)


def _media(call: "Call") -> None:
    from tei_static.media.transcripts import show_media

    show_media(call)

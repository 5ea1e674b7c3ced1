"""What a text's own pages get: the viewer, the choice of layout, the first thumbnails."""

from tei_static.edition.steps import Step
from tei_static.edition.texts import Card
from tei_static.facsimile.results import NAME, Facsimile
from tei_static.theme.pages import Page


def dress(page: Page, step: Step) -> None:
    card: Card = page.context["text"]
    facsimile: Facsimile = card.given[NAME]
    if not facsimile.count:
        # Half a screen of nothing on every page would be worse than a line that says so.
        if page.kind == "page" and page.context["index"] in facsimile.missing:
            page.slots["after_text"].append("facsimile/missing.html")
            page.add("css/facsimile/viewer.css")
        return
    from tei_static.facsimile.overview import show_first_images
    from tei_static.facsimile.viewer import overview_url, show_image

    page.context["overview"] = overview_url(card)
    # A text without pages, such as an inscription, stands beside its first plate.
    is_whole = "view" in page.context and (page.kind == "title" or len(card.sections) == 1)
    is_beside = page.kind == "page" or (is_whole and not card.pages and facsimile.has_text)
    if page.kind == "title" and not (is_beside and facsimile.count == 1):
        show_first_images(page, card)
    if is_beside:
        show_image(page, step, card, page.context.get("index", 0), has_text=facsimile.has_text)
        page.slots["toolbar"].append("facsimile/layouts.html")
        page.slots["beside_text"].append("facsimile/viewer.html")

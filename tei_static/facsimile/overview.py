"""The pages that are this feature's own: a text's thumbnails, and its plates."""

from dataclasses import dataclass
from itertools import islice

from tei_static.edition.steps import Step
from tei_static.edition.texts import Card
from tei_static.edition.whole import Edition
from tei_static.facsimile.results import NAME, Facsimile, ImageFile
from tei_static.facsimile.viewer import image_page_url, label_of, overview_url, show_image
from tei_static.theme.pages import Frame, Page

_ON_TITLE_PAGE = 6


@dataclass(frozen=True, slots=True)
class Thumbnail:
    index: int
    label: str
    url: str
    file: ImageFile | None
    is_plate: bool


@dataclass(frozen=True, slots=True)
class Album:
    frame: Frame
    card: Card


def publish_albums(edition: Edition) -> None:
    cards = (text.card for text in (*edition.texts, *edition.further) if NAME in text.card.given)
    cards = (card for card in cards if card.given[NAME].plates or overview_url(card))
    edition.run(write_album, [Album(edition.frame, card) for card in cards], "Thumbnails")


def write_album(step: Step, album: Album) -> None:
    card, facsimile = album.card, album.card.given[NAME]
    if url := overview_url(card):
        page = _page(album, url, "thumbnails", step.translate("Images"))
        page.context["thumbnails"] = [_thumbnail(card, i) for i in range(len(facsimile.scans))]
        step.write_page(page)
    first, count = len(card.pages), len(facsimile.scans)
    for index in range(first, count):
        page = _page(album, image_page_url(card, index), "plate", label_of(card, index))
        page.context |= {
            "overview": url,
            "earlier": image_page_url(card, index - 1) if index > first else None,
            "later": image_page_url(card, index + 1) if index + 1 < count else None,
        }
        show_image(page, step, card, index, has_text=False)
        step.write_page(page)


def show_first_images(page: Page, card: Card) -> None:
    facsimile: Facsimile = card.given[NAME]
    first = islice((i for i, scan in enumerate(facsimile.scans) if scan), _ON_TITLE_PAGE)
    page.context["thumbnails"] = [_thumbnail(card, index) for index in first]
    page.slots["about"].append("facsimile/first-images.html")
    page.add("css/facsimile/thumbnails.css")


def _page(album: Album, url: str, kind: str, title: str) -> Page:
    title = f"{title} · {album.card.metadata.title}"
    page = Page(album.frame, url, f"facsimile/{kind}.html", title, kind, {"text": album.card})
    page.add("css/facsimile/thumbnails.css")
    return page


def _thumbnail(card: Card, index: int) -> Thumbnail:
    scan = card.given[NAME].scans[index]
    url, is_plate = image_page_url(card, index), index >= len(card.pages)
    return Thumbnail(index, label_of(card, index), url, scan and scan.thumbnail, is_plate)

"""The frame around every page, the home page and the Markdown pages."""

from dataclasses import dataclass

from tei_static.edition.steps import Step
from tei_static.edition.texts import Text
from tei_static.edition.whole import Edition, Prose
from tei_static.site.links import Links
from tei_static.site.prose import HOME
from tei_static.site.writing import Answers, filled
from tei_static.sources.dates import edition_date
from tei_static.sources.languages import direction
from tei_static.sources.metadata import Metadata
from tei_static.theme.pages import Frame, MenuItem, Page

_TEXTS_AT_HOME = 12


@dataclass(frozen=True, slots=True)
class ProseOrder:
    frame: Frame
    prose: Prose | None
    answers: Answers
    #: For the home page: the first texts by their URLs, and how many there are.
    texts: tuple[tuple[str, Metadata], ...] = ()
    count: int = 0


def make_frame(step: Step, texts: list[Text], prose: list[Prose]) -> Frame:
    config = step.config
    untitled = (
        texts[0].card.metadata.title if len(texts) == 1 else step.translate("Digital edition")
    )
    menu = [MenuItem(step.translate("Texts"), "texts/index.html", 10)]
    menu += [MenuItem(p.title, p.url, 50 + i) for i, p in enumerate(prose) if p.url != HOME]
    return Frame(
        title=config.title or untitled,
        description=config.description,
        language=config.language,
        direction=direction(config.language),
        base_url=config.base_url,
        version=config.version,
        date=edition_date(step.project),
        menu=menu,
    )


def prose_orders(edition: Edition, links: Links) -> list[ProseOrder]:
    frame, orders = edition.frame, []
    texts = tuple((text.card.url, text.card.metadata) for text in edition.texts[:_TEXTS_AT_HOME])
    home = ProseOrder(frame, None, {}, texts, len(edition.texts))
    for prose in edition.prose:
        answers = links.answers(enumerate(prose.references), prose)
        if prose.url == HOME:
            home = ProseOrder(frame, prose, answers, texts, home.count)
        else:
            orders.append(ProseOrder(frame, prose, answers))
    return [home, *orders]


def write_prose(step: Step, order: ProseOrder) -> None:
    prose, frame = order.prose, order.frame
    if prose is None or prose.url == HOME:
        page = Page(frame, HOME, "home.html", frame.title, "home")
        page.context |= {"texts": order.texts, "count": order.count}
    else:
        page = Page(frame, prose.url, "prose.html", prose.title, "prose")
    page.content = filled(prose.html, order.answers, page, step) if prose else ""
    page.context |= {"prose": prose, "html": page.content}
    step.write_page(page)

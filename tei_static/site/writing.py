"""A text's second step: its title page, views and downloads, through the theme."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

from tei_static.edition.steps import Kept, Step
from tei_static.edition.texts import Body, Card, Quire, Text, Tools
from tei_static.processing.stream import PLACEHOLDER, Asset, Embed, Reference
from tei_static.theme.pages import Frame, Page
from tei_static.views.headings import without_gaps
from tei_static.views.parts import View, ViewName

Answers: TypeAlias = dict[int, tuple[Reference, Any]]


@dataclass(frozen=True, slots=True)
class Order:
    frame: Frame
    card: Card
    tools: Tools
    part: Kept[Body] | Quire
    answers: Answers


def orders_for(frame: Frame, text: Text, answers: Answers) -> Iterator[Order]:
    card, summary = text.card, text.summary
    yield Order(frame, card, summary.tools, summary.body, answers)
    for quire in summary.quires:
        yield Order(frame, card, summary.tools, quire, {n: answers[n] for n in quire.numbers})


def write_text(step: Step, order: Order) -> None:
    part, title = order.part, order.card.metadata.title
    if not isinstance(part, Quire):
        _write_body(step, order, step.fetch(part))
        return
    for index, view in enumerate(step.fetch(part.views), part.first):
        label = view.name.label
        if part.kind == "page":
            label = step.translate("Page {label}", label=label)
        name = title if label in ("", title) else f"{label} · {title}"
        step.write_page(_page(step, order, part.kind, name, view, index=index))


def _write_body(step: Step, order: Order, body: Body) -> None:
    card, title = order.card, order.card.metadata.title
    if body.css:
        step.write(f"{card.folder}/source.css", f"@layer source {{\n{body.css}}}\n")
    step.write(f"{card.folder}/outline.js", _outline(card, body))
    for kind, data in (("tei", body.tei), ("txt", body.txt)):
        if card.downloads.get(kind) == f"{card.folder}/{card.id}.{kind.replace('tei', 'xml')}":
            step.write(card.downloads[kind], data)
    page = _page(step, order, "title", title, body.whole, body=body)
    page.context["header"] = filled(body.header, order.answers, page, step)
    page.content += page.context["header"]
    step.write_page(page)
    for sheet in body.sheets:
        view = View(ViewName(sheet.address, sheet.title), sheet.html, None, 0)
        step.write_page(_page(step, order, sheet.kind, f"{sheet.title} · {title}", view))


def _page(step: Step, order: Order, kind: str, name: str, view: View | None, **more: Any) -> Page:
    card = order.card
    url = f"{card.folder}/{view.name.address}" if view else card.url
    context = {"text": card, "tools": order.tools, **more, **({"view": view} if view else {})}
    page = Page(order.frame, url, f"{kind}.html", name, kind, context)
    if order.tools.has_css:
        page.styles.append(f"{card.folder}/source.css")
    html = without_gaps(view.html) if view else ""
    page.content = context["html"] = filled(html, order.answers, page, step)
    return page


def filled(html: str, answers: Answers, page: Page, step: Step) -> str:
    """The HTML with what each placeholder stands for on this page."""

    def fill(found: re.Match[str]) -> str:
        reference, answer = answers[int(found[1])]
        if isinstance(reference, Embed):
            feature = next(each for each in step.features if each.name == reference.feature)
            return feature.embed(reference, answer, page, step)
        if isinstance(reference, Asset):
            return page.to(answer)
        if answer is None:
            return ""
        in_pages = reference.to_page or page.kind == "page"
        return f' href="{page.to(answer.in_pages if in_pages else answer.in_sections)}"'

    return PLACEHOLDER.sub(fill, html) if "\x01" in html else html


def _outline(card: Card, body: Body) -> str:
    """Loaded when a reader asks for the contents or a page, so that no view has to hold them."""
    outline = {
        "pages": card.pages,
        "sections": card.sections,
        "entries": [[e.title, e.id, e.depth, e.place.section, e.place.page] for e in body.outline],
    }
    return f"teiStatic.outline = {json.dumps(outline, separators=(',', ':'))};\n"

"""A text's second step: its title page, views and downloads, through the theme."""

import json
import re
from dataclasses import dataclass
from typing import Any, TypeAlias

from tei_static.edition.steps import Kept, Step
from tei_static.edition.texts import Body, Card
from tei_static.processing.stream import PLACEHOLDER, Asset, Embed, Reference
from tei_static.theme.pages import Frame, Page
from tei_static.views.parts import View, ViewName

Answers: TypeAlias = dict[int, tuple[Reference, Any]]


@dataclass(frozen=True, slots=True)
class Order:
    frame: Frame
    card: Card
    body: Kept[Body]
    answers: Answers


def write_text(step: Step, order: Order) -> None:
    card, body = order.card, step.fetch(order.body)
    title = card.metadata.title
    if body.css:
        step.write(f"{card.folder}/source.css", f"@layer source {{\n{body.css}}}\n")
    step.write(f"{card.folder}/outline.js", _outline(card, body))
    for kind, data in (("tei", body.tei), ("txt", body.txt)):
        if card.downloads.get(kind) == f"{card.folder}/{card.id}.{kind.replace('tei', 'xml')}":
            step.write(card.downloads[kind], data)

    def write(kind: str, name: str, view: View | None, **context: Any) -> None:
        url = f"{card.folder}/{view.name.address}" if view else card.url
        page = Page(order.frame, url, f"{kind}.html", name, kind, {"text": card, "body": body})
        page.context |= context | ({"view": view} if view else {})
        if body.css:
            page.styles.append(f"{card.folder}/source.css")
        page.content = page.context["html"] = filled(
            view.html if view else "", order.answers, page, step
        )
        if kind == "title":
            page.context["header"] = filled(body.header, order.answers, page, step)
            page.content += page.context["header"]
        step.write_page(page)

    write("title", title, body.whole)
    for index, view in enumerate(body.pages):
        label = step.translate("Page {label}", label=view.name.label)
        write("page", f"{label} · {title}", view, index=index)
    for index, view in enumerate(body.sections):
        name = title if view.name.label in ("", title) else f"{view.name.label} · {title}"
        write("section", name, view, index=index)
    for sheet in body.sheets:
        view = View(ViewName(sheet.address, sheet.title), sheet.html, None, 0)
        write(sheet.kind, f"{sheet.title} · {title}", view)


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

"""The lists of texts, whole and by facet. Each function that takes a `Step` is one."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from tei_static.browse import shelf
from tei_static.browse.shelf import Item
from tei_static.edition.steps import Step
from tei_static.registers.paging import as_script, leaves
from tei_static.theme.pages import Frame, Page

TEXTS_A_PAGE = 100
_VALUES_A_PAGE = 400
_VALUES_AT_THE_SIDE = 8


class Shelf(NamedTuple):
    frame: Frame
    #: The items, as JSON.
    items: str
    #: The label and URL of each list that stands beside that of the texts.
    tabs: tuple[tuple[str, str], ...]
    #: The order or the facet to write.
    by: str = ""


def facet_labels(translate: Callable[[str], str]) -> dict[str, str]:
    return {
        "title": translate("Title"),
        "collection": translate("Collection"),
        "author": translate("Author"),
        "sender": translate("Sender"),
        "recipient": translate("Recipient"),
        "correspondence": translate("Correspondence"),
        "genre": translate("Genre"),
        "type": translate("Type"),
        "period": translate("Date"),
        "date": translate("Date"),
    }


def orders(items: Sequence[Item]) -> list[str]:
    """Those that make a difference."""
    fields = {"title": "title", "author": "author", "date": "sort_date"}
    return [
        order
        for order in shelf.ORDERS
        if any(getattr(item, fields[order]) != getattr(items[0], fields[order]) for item in items)
    ]


def write_all(step: Step, given: Shelf) -> None:
    """All texts, in the order of the catalogue or in another."""
    items, labels = shelf.unpacked(given.items), facet_labels(step.translate)
    side = []
    for facet in shelf.telling_facets(items):
        values = shelf.values(items, facet)
        largest = sorted(values, key=lambda value: -len(value.items))[:_VALUES_AT_THE_SIDE]
        shown = {value.label for value in largest}
        side.append((facet, [value for value in values if value.label in shown], len(values)))
    sorts = [(order, f"browse/by-{order}.html") for order in orders(items)]
    if len(items) > 1 and not given.by:
        step.write("browse/texts.js", as_script("texts", _for_script(items, side)))
    ordered = sorted(items, key=shelf.SORT_KEYS[given.by]) if given.by else items
    url = dict(sorts).get(given.by, shelf.TEXTS_URL)
    for leaf in leaves(ordered, TEXTS_A_PAGE, url, "" if given.by else "browse/all"):
        context = {"leaf": leaf, "total": len(items), "side": side, "labels": labels}
        context |= {"sorts": sorts, "order": given.by, "current": shelf.TEXTS_URL}
        page = new_page(given, leaf.url, "texts", step.translate("Texts"), context)
        if len(items) > 1:
            page.add("js/registers/lists.js", "js/browse/texts.js")
        step.write_page(page)


def write_facet(step: Step, given: Shelf) -> None:
    """The values of a facet, and the texts of each."""
    facet, label = given.by, facet_labels(step.translate)[given.by]
    values = shelf.values(shelf.unpacked(given.items), facet)
    is_of_letters = facet in ("sender", "recipient", "correspondence")
    index = shelf.LETTERS_URL if facet == "correspondence" else f"browse/{facet}/index.html"
    common = {"current": shelf.LETTERS_URL if is_of_letters else shelf.TEXTS_URL, "facet": facet}
    for leaf in leaves(values, _VALUES_A_PAGE, index) if facet != "correspondence" else ():
        step.write_page(new_page(given, leaf.url, "facet", label, common | {"leaf": leaf}))
    for value in values:
        is_by_date = is_of_letters or facet == "period"
        items = sorted(value.items, key=shelf.by_date) if is_by_date else value.items
        for part in leaves(items, TEXTS_A_PAGE, value.url):
            context = common | {"leaf": part, "total": len(items), "index": (label, index)}
            step.write_page(new_page(given, part.url, "value", value.label, context))


def new_page(given: Shelf, url: str, template: str, title: str, context: dict[str, Any]) -> Page:
    context = context | {"tabs": given.tabs}
    page = Page(given.frame, url, f"browse/{template}.html", title, "browse", context)
    page.add("css/registers/lists.css", "css/browse/texts.css")
    return page


def _for_script(items: list[Item], side: Sequence[tuple[str, Any, int]]) -> dict[str, Any]:
    """The script sorts by ranks, so that it agrees with the static lists."""
    labels = {facet: [value.label for value in shelf.values(items, facet)] for facet, _, _ in side}
    numbers = {f: {label: n for n, label in enumerate(found)} for f, found in labels.items()}
    return {
        "texts": [
            [item.url, item.title, item.subtitle, ", ".join(item.author), item.date]
            for item in items
        ],
        "orders": {
            order: sorted(range(len(items)), key=[*map(shelf.SORT_KEYS[order], items)].__getitem__)
            for order in orders(items)
        },
        "facets": {
            facet: {
                "labels": labels[facet],
                "values": [[numbers[facet][label] for label in getattr(i, facet)] for i in items],
            }
            for facet in labels
        },
    }

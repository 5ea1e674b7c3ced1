"""The step that writes the records of one text."""

from pathlib import PurePosixPath

from lxml import etree

from tei_static.articles.records import articles_of
from tei_static.edition.steps import Kept, Step
from tei_static.exports.description import Order, divisions, oai_identifier
from tei_static.exports.mets import mets
from tei_static.exports.mods import article_mods, as_file, text_mods
from tei_static.exports.oai import Item
from tei_static.exports.stylesheets import transformed
from tei_static.facsimile.results import page_images, plate_images
from tei_static.sources.names import Element


def write_records(step: Step, order: Order) -> Kept[tuple[Item, ...]] | None:
    """Gives what the OAI-PMH repository is to hold of this text, if there is to be one."""
    card, urls = order.card, order.card.downloads
    description = step.fetch(order.description)
    articles = articles_of(card)
    files = step.fetch(order.article_files) if order.article_files else ()
    record = text_mods(step, order, description.headers)
    article_records = {
        listed.article.id: article_mods(step, order, listed, file)
        for listed, file in zip(articles, files, strict=True)
    }
    images, plates = page_images(step, card), plate_images(step, card)
    structure = divisions(card, description.outline)
    if "mets" in urls:
        made = mets(order, record, article_records, images, plates, structure)
        step.write(urls["mets"], as_file(made))
    if "iiif" in urls:
        from tei_static.exports.iiif import Leaf, Manifest, as_json

        texts = description.page_texts or ("",) * len(images)
        leaves = [
            Leaf(PurePosixPath(name.address).stem, name.label, image, text, card.page_url(index))
            for index, (name, image, text) in enumerate(zip(card.pages, images, texts, strict=True))
        ]
        leaves += [Leaf(f"plates/{n}", *plate) for n, plate in enumerate(plates, 1)]
        manifest = Manifest(order, step.config.language, step.translate)
        for url, resource in manifest.files(leaves, structure).items():
            step.write(url, as_json(resource))

    described = [(card.id, record, urls)] + [
        (f"{card.id}/{each.article.slug}", article_records[each.article.id], each.downloads)
        for each in articles
    ]
    base_url = order.base_url if "oai" in step.config.exports else None
    items = []
    for local, mods, downloads in described:
        core = transformed(step, "mods-to-dc.xsl", mods) if base_url or "dc" in downloads else None
        if base_url and core is not None:
            items.append(Item(oai_identifier(base_url, local), _markup(core), _markup(mods)))
        for kind, made_record in (("mods", mods), ("dc", core)):
            if kind in downloads and made_record is not None:
                step.write(downloads[kind], as_file(made_record))
    return step.keep(tuple(items)) if base_url else None


def _markup(record: Element) -> str:
    return etree.tostring(record, encoding="unicode")

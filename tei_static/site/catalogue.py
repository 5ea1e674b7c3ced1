"""`edition.json`: the catalogue, for other programs."""

import json
from typing import Any

from tei_static.edition.texts import Card
from tei_static.edition.whole import Edition

CATALOGUE, FORMAT = "edition.json", 1


def entry_of(card: Card, sources: tuple[str, ...]) -> dict[str, Any]:
    metadata = card.metadata
    return {
        "id": card.id,
        "title": metadata.title,
        "url": card.url,
        "sources": list(sources),
        "authors": list(metadata.authors),
        "date": metadata.sort_date,
        "language": metadata.language,
        "pages": [
            {"label": name.label, "url": card.page_url(index), "image": None}
            for index, name in enumerate(card.pages)
        ],
        "sections": [
            {"title": name.label or metadata.title, "url": card.section_url(index)}
            for index, name in enumerate(card.sections)
        ],
        "downloads": card.downloads,
    }


def write_catalogue(edition: Edition) -> dict[str, Any]:
    frame = edition.frame
    catalogue = {
        "format": FORMAT,
        "title": frame.title,
        "language": frame.language,
        "base_url": frame.base_url,
        "version": frame.version,
        "date": frame.date,
        "documents": [text.entry for text in edition.texts],
        "collations": [],
        "entities": [],
        "prose": [{"title": p.title, "url": p.url, "source": p.path} for p in edition.prose],
        **edition.catalogue,
    }
    edition.step.write(CATALOGUE, json.dumps(catalogue, ensure_ascii=False) + "\n")
    return catalogue

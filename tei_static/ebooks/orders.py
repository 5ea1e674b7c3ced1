"""Which books are to be made, in the main process."""

from tei_static.articles.records import articles_of
from tei_static.ebooks.book import Imprint, Order, Volume
from tei_static.edition.texts import Text
from tei_static.edition.whole import Edition
from tei_static.processing.stream import Embed, Link
from tei_static.views.addresses import relative_url


def order_for(edition: Edition, text: Text, kind: str) -> Order:
    frame, card = edition.frame, text.card
    volumes = [Volume(card.metadata, card.downloads[kind], card.url)]
    for listed in articles_of(card):
        if file := listed.downloads.get(kind):
            article = listed.article
            printed_in = card.metadata.title
            if len(article.pages) > 1:
                printed_in += ", " + edition.step.translate("pp. {pages}", pages=article.page_range)
            elif article.pages:
                printed_in += ", " + edition.step.translate("p. {pages}", pages=article.page_range)
            volumes.append(Volume(article.metadata, file, listed.url, article.ids, printed_in))
    targets, scores = {}, {}
    for reference in text.summary.references.values():
        if type(reference) is Link and frame.base_url:
            if url := edition.url_of(reference, text):
                targets[reference.path, reference.fragment] = frame.base_url + relative_url("", url)
        elif type(reference) is Embed and reference.feature == "music":
            scores[getattr(reference.key, "mei", None)] = edition.answers.get(reference)
    if frame.base_url and volumes[1:]:  # For the links from an article to the rest of its issue.
        for id_, place in text.summary.places.items():
            url = relative_url("", f"{card.url_of(place)}#{id_}")
            targets[text.summary.origin, id_] = frame.base_url + url
    imprint = Imprint(frame.title, frame.base_url, frame.version, frame.date)
    return Order(kind, text.input, text.member, imprint, tuple(volumes), targets, scores)

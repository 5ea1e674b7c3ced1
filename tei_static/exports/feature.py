"""Records for libraries: MODS, Dublin Core, METS, IIIF and OAI-PMH."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from tei_static.diagnostics import Location
from tei_static.edition.features import Feature

if TYPE_CHECKING:
    from tei_static.edition.texts import Text
    from tei_static.edition.whole import Edition
    from tei_static.edition.work import Work
    from tei_static.exports.description import Order
    from tei_static.views.parts import Views

#: For a repository whose edition has no date. Harvesters then fetch it once, in whole.
_NO_DATE = "1970-01-01"


class Exports(Feature):
    name = "exports"

    def summarise(self, work: "Work", views: "Views") -> Any:
        config = work.step.config
        if not config.exports or work.input.folder is not None:
            return None
        from tei_static.exports.description import describe

        has_manifest = bool(config.base_url) and "iiif" in config.exports
        return work.step.keep(describe(work, views, has_manifest))

    def gather(self, edition: "Edition") -> None:
        from tei_static.articles.records import articles_of

        wanted, base_url = edition.step.config.exports, edition.frame.base_url
        for text in edition.texts:
            card = text.card
            for kind in ("mods", "dc", "mets"):
                if kind in wanted:
                    card.downloads[kind] = f"{card.folder}/{card.id}.{kind}.xml"
            if base_url and "iiif" in wanted and _has_images(text):
                card.downloads["iiif"] = f"{card.folder}/iiif/manifest.json"
            for listed in articles_of(card) if "mods" in wanted else ():
                listed.downloads["mods"] = f"{listed.stem}.mods.xml"
        if not base_url and edition.texts and {"iiif", "oai"}.intersection(wanted):
            message = (
                "IIIF manifests, the OAI-PMH repository and whatever else needs the site's "
                "address are left out: set 'base_url' to have them"
            )
            edition.report.note("no-base-url", message, Location("config.yml"))

    def publish(self, edition: "Edition") -> None:
        config, frame = edition.step.config, edition.frame
        if not config.exports or not edition.texts:
            return
        from tei_static.edition.steps import Kept
        from tei_static.exports.records import write_records

        results = edition.run(write_records, [_order(edition, t) for t in edition.texts], "Records")
        if not frame.base_url:
            return
        from tei_static.exports import iiif, oai

        cards = [text.card for text in edition.texts if "iiif" in text.card.downloads]
        if manifests := [(card.downloads["iiif"], card.metadata) for card in cards]:
            whole = iiif.collection(frame.base_url, frame.title, frame.description, manifests)
            edition.step.write(iiif.COLLECTION, iiif.as_json(whole))
            edition.catalogue["iiif"] = iiif.COLLECTION
        if items := tuple(result for result in results if isinstance(result, Kept)):
            date = str(frame.date or _NO_DATE)[:10]
            repository = oai.Repository(frame.title, frame.base_url, date, items)
            edition.run(oai.write_repository, [repository])
            edition.catalogue["oai"] = oai.REPOSITORY
            if config.oai.gateway and not config.oai.email:
                message = "harvesters will find no one to write to: set 'email' under 'oai'"
                edition.report.warning("no-oai-email", message, config.line_of("oai"))


def _has_images(text: "Text") -> bool:
    facsimile = text.card.given.get("facsimile")
    return facsimile is not None and any(facsimile.scans)


def _order(edition: "Edition", text: "Text") -> "Order":
    """No more than the records need, so that other changes leave them in the cache."""
    from tei_static.exports.description import Order

    given, parts = text.card.given, text.summary.parts
    needed = {name: value for name, value in given.items() if name in ("facsimile", "articles")}
    issue = parts.get("articles")
    return Order(
        replace(text.card, given=needed),
        parts["exports"],
        issue.files if issue else None,
        edition.frame.title,
        edition.frame.base_url,
    )

"""Once every document is read: make the images, and tell each text where they are."""

from collections.abc import Sequence
from pathlib import PurePosixPath
from typing import cast

from tei_static.edition.inputs import Input
from tei_static.edition.steps import Failed
from tei_static.edition.texts import Text
from tei_static.edition.whole import Edition
from tei_static.facsimile.crops import Crop
from tei_static.facsimile.derivatives import Master, derive, describe_services
from tei_static.facsimile.finding import Found
from tei_static.facsimile.results import NAME, Facsimile, Scan
from tei_static.facsimile.viewer import image_page_url
from tei_static.processing.stream import Embed
from tei_static.views.addresses import distinct_slugs


def gather(edition: Edition) -> None:
    made: dict[str, Scan | None] = {}
    read = edition.read

    def read_with_images(inputs: Sequence[Input]) -> list[Text]:
        """A witness's view is read after this hook, and has pages like any text."""
        texts = read(inputs)
        _gather(edition, [text for text in texts if _found(text)], made)
        return texts

    edition.read = read_with_images
    texts = [text for text in edition.texts if _found(text)]
    _gather(edition, texts, made)
    config, used = edition.step.config, {text.summary.parts[NAME].found.rule for text in texts}
    for key in config.facsimiles if edition.step.project.single is None else ():
        if key not in used:
            message = (
                f"{key!r} under 'facsimiles' matches no text. "
                "Write a TEI file's path from the project, or a book's id"
            )
            edition.report.warning("no-match", message, config.line_of(f"facsimiles.{key}"))


def _found(text: Text) -> bool:
    return bool((part := text.summary.parts.get(NAME)) and part.found)


def _gather(edition: Edition, texts: list[Text], made: dict[str, Scan | None]) -> None:
    """A file that several texts show is `made` once, in the folder of the first."""
    masters: dict[str, Master] = {}
    for text in texts:
        found: Found = text.summary.parts[NAME].found
        own = dict.fromkeys(p for p in found.pictures if isinstance(p, str))
        paths = [path for path in own if path not in masters and path not in made]
        # By the file's name and not the page's, so that a new page moves no other's image.
        names = distinct_slugs([PurePosixPath(path).stem] for path in paths)
        folder = "images/" + text.card.folder.removeprefix("texts/")
        for path, name in zip(paths, names, strict=True):
            masters[path] = Master(path, f"{folder}/{name}", edition.step.config.images)
    results = edition.run(derive, list(masters.values()), "Images") if masters else []
    scans = [None if isinstance(result, Failed) else result for result in results]
    made.update(zip(masters, scans, strict=True))
    if tiled := tuple(scan for scan in scans if scan and scan.service):
        edition.run(describe_services, [tiled])
    for text in texts:
        _tell(edition, text, made)
        _answer_crops(edition, text)


def _tell(edition: Edition, text: Text, made: dict[str, Scan | None]) -> None:
    found: Found = text.summary.parts[NAME].found
    card = text.card
    scans = tuple(made[p] if isinstance(p, str) else p for p in found.pictures)
    unread = {i for i, picture in enumerate(found.pictures) if picture and not scans[i]}
    card.given[NAME] = Facsimile(
        scans,
        found.surfaces,
        found.plates,
        found.missing | unread,
        count=sum(map(bool, scans)),
        has_text=found.has_text,
    )
    for entry, scan in zip(text.entry.get("pages", ()), scans, strict=False):
        entry["image"] = scan.screen.url if scan else None
    for id_, (index, is_zone) in found.ids.items() if card.is_listed else ():
        url = image_page_url(card, index) + (f"#{id_}" if is_zone and scans[index] else "")
        edition.targets.setdefault((text.summary.origin, id_), url)


def _answer_crops(edition: Edition, text: Text) -> None:
    for reference in text.summary.references.values():
        if type(reference) is Embed and reference.feature == NAME:
            crop = cast(Crop, reference.key)
            found: Found = text.summary.parts[NAME].found
            index = found.pictures.index(crop.picture)
            edition.answers[reference] = text.card.given[NAME].scans[index]

"""What collation does in a document's own step."""

from dataclasses import dataclass

from tei_static.collation.apparatus import Apparatus, Entry
from tei_static.collation.entries import inline_apparatus
from tei_static.collation.inline import Inline, numbered_passages
from tei_static.collation.inputs import RebuiltInput, settings_for
from tei_static.collation.lemmas import Lemmas
from tei_static.collation.locations import Locations, is_listed
from tei_static.collation.marks import INLINE, Mark, Marker, Traced, key_of, variant_attributes
from tei_static.collation.rebuilding import marks_in
from tei_static.collation.standoff import points_elsewhere
from tei_static.collation.tokens import Spelling
from tei_static.edition.steps import Kept
from tei_static.edition.work import Work
from tei_static.sources.names import Element, local_name
from tei_static.views.parts import Place, Views

NAME = "collation"


@dataclass(frozen=True, slots=True)
class Edited:
    """A text's own apparatus, and the views in which its lemmas landed."""

    apparatus: Apparatus
    places: dict[int, Place]


@dataclass(frozen=True, slots=True)
class Printed:
    """What the behaviour `apparatusEntry` is given."""

    inline: Inline
    entries: tuple[Entry, ...]
    #: The entries that stand in a list, each with the id of the line that it is about.
    listed: dict[Element, str | None]


@dataclass(frozen=True, slots=True)
class Part:
    """What remains of a document for collation."""

    #: The witnesses that it is a text of, by the prefix of their collation and their id.
    traced: dict[tuple[str, str], Kept[Traced]]
    edited: Kept[Edited] | None = None
    #: The witnesses that can be rebuilt from its own apparatus.
    witnesses: tuple[str, ...] = ()


def prepare(work: Work) -> None:
    marker = Marker(work)
    apparatus = None
    if isinstance(work.input, RebuiltInput):
        _mark_rebuilt(work.input, work, marker)
    else:
        for given in work.given.get(NAME, ()):
            marker.add(work.step.fetch(given))
        apparatus = _mark_edited(work, marker)
    if apparatus is not None or isinstance(work.input, RebuiltInput):
        attributes = work.draft.attributes
        for passage in numbered_passages(work.draft.document):
            attributes[passage] = attributes.get(passage, "") + " data-cited"
    work.memory[NAME] = marker, apparatus


def summarise(work: Work, views: Views) -> Part:
    marker: Marker
    marker, apparatus = work.memory[NAME]
    edited = None
    if apparatus is not None:
        places = {
            number: place
            for number in range(1, len(apparatus.entries) + 1)
            if (place := views.places.get(key_of(INLINE, number))) and place.section is not None
        }
        edited = work.step.keep(Edited(apparatus, places))
    traced = {key: work.step.keep(each) for key, each in marker.traced(views).items() if key[1]}
    return Part(traced, edited, tuple(w.id for w in apparatus.witnesses) if apparatus else ())


def _mark_edited(work: Work, marker: Marker) -> Apparatus | None:
    draft, report = work.draft, work.step.report
    settings = settings_for(work.step.config, work.input)
    inline = Inline(draft.document, settings.unlisted == "lemma")
    if not inline.numbers:
        draft.given[NAME] = Printed(inline, (), _lines(inline, work))
        return None
    if points_elsewhere(draft.document.root):
        message = (
            "the readings of this apparatus point into other files, but it is published as a text. "
            "Name it as the 'apparatus' of one of the 'collations' in config.yml"
        )
        report.warning(
            "unnamed-apparatus", message, draft.document.source.locate(next(iter(inline.numbers)))
        )
        return None
    _check_sigla(inline, work)
    for sign in inline.stray_signs():
        name = local_name(sign)
        message = (
            f"this <{name}> is in no entry, so its witness is shown as if it were whole. "
            f'Write <app><rdg wit="..."><{name}/></rdg></app>'
        )
        report.warning("stray-witness-mark", message, draft.document.source.locate(sign))
    lemmas = Lemmas(inline, report)
    apparatus = inline_apparatus(inline, lemmas, work.metadata.title, Spelling(settings.spelling))
    listed, amid = list[Mark](), list[Mark]()
    for (app, number), entry in zip(inline.numbers.items(), apparatus.entries, strict=True):
        if app not in inline.apart:
            attributes = variant_attributes(key_of(INLINE, number), entry.kind)
            draft.attributes[app] = draft.attributes.get(app, "") + attributes
        elif app in lemmas.ranges:
            mark = Mark(number, entry.kind, (lemmas.ranges[app],))
            (listed if is_listed(app) else amid).append(mark)
    if listed or amid:
        marker.words(INLINE, "", listed)
        marker.words(INLINE, "", amid, signs=False)
    draft.given[NAME] = Printed(inline, apparatus.entries, _lines(inline, work))
    return apparatus


def _lines(inline: Inline, work: Work) -> dict[Element, str | None]:
    locations = Locations(inline.document.source)
    found = {app: locations.find(app.get("loc", "")) for app in inline.listed}
    return {app: ends and work.draft.ids.of(ends[0], "line") for app, ends in found.items()}


def _check_sigla(inline: Inline, work: Work) -> None:
    """A slip in a siglum would make a new witness, and leave the real one silent."""
    source, reported = inline.document.source, set(inline.sigla.declared)
    for app in inline.numbers if reported else ():
        for id_ in inline.cited_in(app):
            if id_ not in reported and id_ not in source.ids:
                reported.add(id_)
                message = f'no witness has the id "{id_}". Correct @wit, or add it to the listWit'
                work.step.report.warning("unknown-witness", message, source.locate(app))


def _mark_rebuilt(rebuilt: RebuiltInput, work: Work, marker: Marker) -> None:
    entries = work.step.fetch(work.given[NAME]).apparatus.entries
    starts, marks = {}, []
    for node, opens, number in marks_in(work.draft.document.root):
        offset = marker.characters.extents[node][0]
        if opens:
            starts[number] = offset
        elif number in starts:
            marks.append(Mark(number, entries[number - 1].kind, ((starts[number], offset),)))
    marker.words(INLINE, rebuilt.witness, marks)

"""What `serve --edit` adds to the preview. The server has checked who is asking."""

from collections.abc import Callable
from http import HTTPStatus
from itertools import cycle
from typing import Any

from lxml import etree

from tei_static.config.editing import Tag
from tei_static.diagnostics import EditionError
from tei_static.ingest.saving import ChangedMeanwhile
from tei_static.ingest.tagging.entities import from_record
from tei_static.preview.addons import Addon, Request, Response, Route, json_response
from tei_static.preview.editing.desk import Desk, Opened
from tei_static.preview.editing.feature import Editable
from tei_static.preview.editing.stretches import Stretch
from tei_static.registers.kinds import NAMES, kind_of
from tei_static.registers.records import project_records
from tei_static.sources.addresses import base_of
from tei_static.sources.names import local_name, tei
from tei_static.sources.project import Project

_SCRIPTS = ("markup", "sheet", "inspector", "editor")
_COLOURS = ("var(--ink-1)", "var(--ink-2)", "var(--ink-3)", "var(--ink-4)", "var(--accent)")
_USUAL_TAGS = (
    Tag("persName"),
    Tag("placeName"),
    Tag("orgName"),
    Tag("date"),
    Tag("hi", attributes={"rend": "italic"}),
    Tag("unclear", colour="gray"),
)


def editing_addon(project: Callable[[], Project]) -> Addon:
    desk = Desk(project)

    def source(stretch: Stretch, _: Any) -> dict[str, Any]:
        markup = desk.read(stretch)
        opened = desk.open(stretch, markup)
        return {
            "opened": opened._asdict(),
            "canUndo": desk.can_undo(markup.path, opened.version),
            "prefix": markup.written_name(markup.root).removesuffix(local_name(markup.root)),
            "tags": _tags(project().config.editing.tags or _USUAL_TAGS),
            "kinds": {str(tag).rpartition("}")[2]: kind for tag, kind in NAMES.items()},
        }

    def entities(stretch: Stretch, _: Any) -> list[dict[str, Any]]:
        markup = desk.read(stretch)
        base = base_of(markup.root, markup.path)
        return [
            {
                "kind": record.kind,
                "names": (record.name, *record.variants),
                "gloss": record.gloss,
                "ref": from_record(record).pointer(markup.path, base)[1],
            }
            for record in project_records(project())
            if record.id
        ]

    def save(stretch: Stretch, sent: Any) -> dict[str, Any]:
        kinds = Opened.__annotations__
        was = Opened(**{name: kind(sent["opened"][name]) for name, kind in kinds.items()})
        opened = desk.save(stretch, was, str(sent["text"]))
        return {"opened": opened._asdict(), "canUndo": desk.can_undo(stretch.path, opened.version)}

    def undo(stretch: Stretch, sent: Any) -> dict[str, Any]:
        desk.undo(stretch)
        return source(stretch, sent)

    return Addon(
        # All are POST, for which the server asks for its token: they give out the sources.
        routes={
            f"POST editing/{each.__name__}": _route(each) for each in (source, entities, save, undo)
        },
        assets=(*(f"js/editing/{name}.js" for name in _SCRIPTS), "css/editing/editor.css"),
        features=(Editable(),),
    )


def _route(answer: Callable[[Stretch, Any], object]) -> Route:
    def route(request: Request) -> Response:
        sent = request.json()
        try:
            return json_response(answer(Stretch.from_json(sent["stretch"]), sent))
        except TypeError as fault:
            raise ValueError("this is not what the editor sends") from fault
        except EditionError as failure:
            is_conflict = isinstance(failure, ChangedMeanwhile)
            reasons = [
                {"path": each.location.path, "line": each.location.line, "message": each.message}
                for each in failure.diagnostics
            ]
            status = HTTPStatus.CONFLICT if is_conflict else HTTPStatus.UNPROCESSABLE_ENTITY
            return json_response({"error": str(failure), "reasons": reasons}, status)

    return route


def _tags(tags: tuple[Tag, ...]) -> list[dict[str, Any]]:
    return [
        {
            "element": tag.element,
            "label": tag.label,
            "colour": tag.colour or colour,
            "attributes": dict(tag.attributes),
            "kind": _kind(tag),
        }
        for tag, colour in zip(tags, cycle(_COLOURS), strict=False)
    ]


def _kind(tag: Tag) -> str | None:
    if ":" in tag.element:
        return None
    return kind_of(etree.Element(tei(tag.element), type=tag.attributes.get("type", "")))

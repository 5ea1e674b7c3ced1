"""The keys of `config.yml`. A new key is a new field: `records` reads it by its annotation."""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, Any, TypeAlias

from tei_static.config.browse import BrowseKeys
from tei_static.config.collation import CollationKeys
from tei_static.config.decoding import decode_text
from tei_static.config.editing import EditingKeys
from tei_static.config.exports import ExportKeys
from tei_static.config.facsimile import FacsimileKeys
from tei_static.config.music import MusicKeys
from tei_static.config.publishing import PublishingKeys
from tei_static.config.records import read_record
from tei_static.config.search import SearchKeys
from tei_static.config.values import ProjectPath, project_path
from tei_static.diagnostics import Location, SourceError, UsageError, error

CONFIG_FILE = "config.yml"


def _url_target(text: str) -> str:
    """A closing slash counts here, since the rest of the URL is joined on."""
    return project_path(text or ".") + (
        "/" if text.endswith(("/", "\\")) or text in ("", ".") else ""
    )


def _base_url(text: str) -> str:
    if not re.fullmatch(r"https?://[^\s/?#]+(/[^\s?#]*)?", text, re.IGNORECASE):
        raise ValueError(
            f"cannot be {text!r}. Write the site's whole address, "
            "such as https://example.org/letters/"
        )
    return text.removesuffix("/index.html").rstrip("/") + "/"


def _date(text: str) -> str:
    try:
        return datetime.date.fromisoformat(text).isoformat()
    except ValueError:
        raise ValueError(f"cannot be {text!r}. Write a day, such as 2026-03-07") from None


def _language(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z]{2,3}([-_][A-Za-z0-9]{1,8})*", text):
        raise ValueError(f"cannot be {text!r}. Write a language code, such as en, de or pt-BR")
    first, dash, rest = text.replace("_", "-").partition("-")
    return first.lower() + dash + rest


Parameter: TypeAlias = str | bool | int | float | list[Any]


@dataclass(frozen=True)
class Config(
    BrowseKeys,
    CollationKeys,
    EditingKeys,
    ExportKeys,
    FacsimileKeys,
    MusicKeys,
    PublishingKeys,
    SearchKeys,
):
    """A project's settings. Paths are relative to the project, with forward slashes."""

    title: str | None = None
    description: str | None = None
    base_url: Annotated[str, _base_url] | None = None
    version: str | None = None
    date: Annotated[str, _date] | None = None
    language: Annotated[str, _language] = "en"
    sources: tuple[ProjectPath, ...] = ()
    exclude: tuple[ProjectPath, ...] = ()
    allow: tuple[ProjectPath, ...] = ()
    ignore: tuple[str, ...] = ()
    xslt: tuple[ProjectPath, ...] = ()
    schemas: tuple[ProjectPath, ...] = ()
    python: tuple[ProjectPath, ...] = ()
    odd: ProjectPath | None = None
    theme: ProjectPath = "default"
    page_edition: str | None = None
    parameters: Mapping[str, Parameter] = field(default_factory=dict)
    url_map: Mapping[str, Annotated[str, _url_target]] = field(default_factory=dict)

    # Not a key, and no part of equality: moving a setting to another line changes nothing.
    lines: Mapping[str, int] = field(default_factory=dict, compare=False, repr=False)

    def line_of(self, key: str) -> Location:
        """Where a key is set: `odd`, or a nested one such as `sources.1` or `books.0.pages`."""
        while key and key not in self.lines:
            key = key.rpartition(".")[0]
        return Location(CONFIG_FILE, self.lines[key] if key else None)


def read_config(data: bytes, name: str = CONFIG_FILE) -> Config:
    """The settings in the bytes of a `config.yml`. Raises UsageError with every fault."""
    lines: dict[str, int] = {}
    try:
        config = read_record(Config, decode_text(data, name), name, lines=lines)
    except SourceError as fault:
        raise UsageError(*fault.diagnostics) from None
    return replace(config, lines=lines)


def with_base_url(config: Config, url: str, given_by: str) -> Config:
    """For an address that is known only where the site is built. Raises UsageError."""
    try:
        return replace(config, base_url=_base_url(url.strip()))
    except ValueError as fault:
        raise UsageError(error("wrong-value", f"this {fault}", Location(given_by))) from None

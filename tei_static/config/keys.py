"""The keys of `config.yml`. A new key is a new field: `records` reads it by its annotation."""

import posixpath
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, Any, TypeAlias

from tei_static.config.decoding import decode_text
from tei_static.config.records import read_record
from tei_static.diagnostics import Location, SourceError, UsageError

CONFIG_FILE = "config.yml"


def _path(text: str) -> str:
    if not text:
        raise ValueError("has an empty path. Name a file or folder, or remove it")
    if any(unicodedata.category(character) in ("Cc", "Zl", "Zp") for character in text):
        raise ValueError(
            f"has a control character in {text!r}: in double quotes a backslash starts an escape. "
            "Write the path with / or in single quotes"
        )
    return posixpath.normpath(text.replace("\\", "/"))


def _url_target(text: str) -> str:
    """A closing slash counts here, since the rest of the URL is joined on."""
    return _path(text or ".") + ("/" if text.endswith(("/", "\\")) or text in ("", ".") else "")


def _base_url(text: str) -> str:
    if not re.fullmatch(r"https?://[^\s/?#]+(/[^\s?#]*)?", text, re.IGNORECASE):
        raise ValueError(
            f"cannot be {text!r}. Write the site's whole address, "
            "such as https://example.org/letters/"
        )
    return text.removesuffix("/index.html").rstrip("/") + "/"


def _language(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z]{2,3}([-_][A-Za-z0-9]{1,8})*", text):
        raise ValueError(f"cannot be {text!r}. Write a language code, such as en, de or pt-BR")
    first, dash, rest = text.replace("_", "-").partition("-")
    return first.lower() + dash + rest


ProjectPath: TypeAlias = Annotated[str, _path]
Parameter: TypeAlias = str | bool | int | float | list[Any]


@dataclass(frozen=True)
class Book:
    """Files of one page each, published as one document."""

    id: str
    pages: tuple[ProjectPath, ...]
    title: str | None = None


@dataclass(frozen=True)
class Collation:
    """Witnesses of one work, by siglum, and the apparatus that compares them."""

    id: str
    title: str | None = None
    apparatus: ProjectPath | None = None
    witnesses: Mapping[str, ProjectPath] = field(default_factory=dict)


def _distinct_ids(entries: tuple[Book | Collation | None, ...]) -> object:
    ids = [entry.id for entry in entries if entry]
    if repeated := next((each for each in ids if ids.count(each) > 1), None):
        raise ValueError(f"has the id {repeated!r} twice. Give each entry its own")
    return entries


@dataclass(frozen=True)
class Config:
    """A project's settings. Paths are relative to the project, with forward slashes."""

    title: str | None = None
    description: str | None = None
    base_url: Annotated[str, _base_url] | None = None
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
    facsimiles: Mapping[ProjectPath, ProjectPath] = field(default_factory=dict)
    books: Annotated[tuple[Book, ...], _distinct_ids] = ()
    collations: Annotated[tuple[Collation, ...], _distinct_ids] = ()

    # Not a key, and no part of equality: moving a setting to another line changes nothing.
    lines: Mapping[str, int] = field(default_factory=dict, compare=False, repr=False)

    def line_of(self, key: str) -> Location:
        """Where a key is set: `odd`, or a nested one such as `sources.1` or `books.0.pages`."""
        while key and key not in self.lines:
            key = key.rpartition(".")[0]
        return Location(CONFIG_FILE, self.lines[key] if key else None)


def read_config(data: bytes) -> Config:
    """The settings in the bytes of a `config.yml`. Raises UsageError with every fault."""
    lines: dict[str, int] = {}
    try:
        config = read_record(Config, decode_text(data, CONFIG_FILE), CONFIG_FILE, lines=lines)
    except SourceError as fault:
        raise UsageError(*fault.diagnostics) from None
    return replace(config, lines=lines)

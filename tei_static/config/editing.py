"""The keys for editing."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, TypeAlias


def _name(text: str) -> str:
    if not re.fullmatch(r"([^\W\d][\w.-]*:)?[^\W\d][\w.-]*", text):
        raise ValueError(f"cannot be {text!r}. Write a name as in XML, such as persName or type")
    return text


def _colour(text: str) -> str:
    if not re.fullmatch(r"#([0-9a-fA-F]{3}){1,2}|[a-zA-Z]{3,20}", text):
        raise ValueError(f'cannot be {text!r}. Write a colour such as teal or "#1d5a8a", in quotes')
    return text


_Name: TypeAlias = Annotated[str, _name]


@dataclass(frozen=True)
class Tag:
    """A button of the editor, which puts this element around the selected words."""

    element: _Name
    label: str | None = None
    colour: Annotated[str, _colour] | None = None
    attributes: Mapping[_Name, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Editing:
    tags: tuple[Tag, ...] = ()


@dataclass(frozen=True)
class EditingKeys:
    editing: Editing = Editing()

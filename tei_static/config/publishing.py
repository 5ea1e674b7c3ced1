"""The keys for publishing, citing and freezing."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated
from urllib.parse import unquote

from tei_static.config.values import ProjectPath

_UNFIT_FOR_A_FILE = re.compile(r'[\x00-\x1f\x7f<>:"\\|?*#]|(^|/)\.|//|[. ](/|$)|[^/]{200}')


def _doi(text: str) -> str:
    doi = re.sub(r"(?i)^(doi:\s*|https?://(dx\.)?doi\.org/)", "", text)
    if not re.fullmatch(r"10\.[\d.]+/\S+", doi):
        raise ValueError(f"cannot be {text!r}. Write a DOI, such as 10.1234/letters")
    return doi


def _old_address(text: str) -> str:
    if not text.strip("/") or _UNFIT_FOR_A_FILE.search(unquote(text)):
        raise ValueError(
            f"cannot keep {text!r} alive. Write the old address from the site's root, "
            "without ? or #, such as texts/log/index.html"
        )
    return text


def _new_address(text: str) -> str:
    is_remote = re.fullmatch(r"(?i)https?://[^\s/?#]+\S*", text)
    if not is_remote and _UNFIT_FOR_A_FILE.search(unquote(text.partition("#")[0])):
        raise ValueError(
            f"cannot lead to {text!r}. Write an address from the site's root, "
            "such as texts/log/index.html, or one that begins with https://"
        )
    return text


@dataclass(frozen=True)
class Credits:
    """Who answers for the edition as a whole."""

    editors: tuple[str, ...] = ()
    publisher: str | None = None
    doi: Annotated[str, _doi] | None = None


@dataclass(frozen=True)
class PublishingKeys:
    citation: Credits = Credits()
    redirects: Mapping[Annotated[str, _old_address], Annotated[str, _new_address]] = field(
        default_factory=dict
    )
    #: Frozen editions to publish beside this one.
    versions: tuple[ProjectPath, ...] = ()
    #: Files and folders that `freeze` keeps although no build reads them.
    freeze_also: tuple[ProjectPath, ...] = ()

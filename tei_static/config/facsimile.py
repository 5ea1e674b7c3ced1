"""The keys for page images."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Annotated

from tei_static.config.values import ProjectPath, distinct_ids, project_path

#: A name in braces, perhaps with the number of digits to pad it to: `{page:04}`.
FIELD = re.compile(r"\{(document|page|n|facs|id)(?::0?([1-9]))?\}")


def _images(text: str) -> str:
    """A folder, a IIIF manifest, or a pattern for paths or URLs."""
    if re.search("[{}]", FIELD.sub("", text)):
        raise ValueError(
            f"cannot be {text!r}. In braces write document, page, n, facs or id, "
            "and pad with zeros as in {page:04}"
        )
    if not re.match(r"(?i)https?://", text):
        return project_path(text)
    if all(found[1] == "document" for found in FIELD.finditer(text)):
        raise ValueError(
            f"cannot be {text!r}, since a build fetches nothing. Save the manifest in the project "
            "and name that file, or write the images' URLs with {page}, {n}, {facs} or {id}"
        )
    return text


def _between(least: int, most: int) -> Callable[[int], int]:
    def check(number: int) -> int:
        if not least <= number <= most:
            raise ValueError(f"cannot be {number}. Write a number from {least} to {most}")
        return number

    return check


def _tile(number: int) -> int:
    if number not in (128, 256, 512, 1024, 2048):
        raise ValueError(f"cannot be {number}. Write 128, 256, 512, 1024 or 2048")
    return number


@dataclass(frozen=True)
class ImageSizes:
    """Each size is that of the longer side, in pixels. A scan beyond `large` is also tiled."""

    thumbnail: Annotated[int, _between(16, 16000)] = 320
    screen: Annotated[int, _between(16, 16000)] = 1200
    large: Annotated[int, _between(16, 16000)] = 2400
    tile: Annotated[int, _tile] = 512
    quality: Annotated[int, _between(1, 100)] = 80
    masters: bool = False


def _ascending(sizes: ImageSizes) -> ImageSizes:
    if not sizes.thumbnail <= sizes.screen <= sizes.large:
        raise ValueError(
            f"has thumbnail {sizes.thumbnail}, screen {sizes.screen} and large {sizes.large}. "
            "Make each at least as large as the one before"
        )
    return sizes


@dataclass(frozen=True)
class Book:
    """Files of one page each, published as one document."""

    id: str
    pages: tuple[ProjectPath, ...]
    title: str | None = None


@dataclass(frozen=True)
class FacsimileKeys:
    facsimiles: Mapping[ProjectPath, Annotated[str, _images]] = field(default_factory=dict)
    images: Annotated[ImageSizes, _ascending] = ImageSizes()
    books: Annotated[tuple[Book, ...], distinct_ids] = ()

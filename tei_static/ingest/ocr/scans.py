"""Finding each page's scan, and putting it where a build may read it."""

import filecmp
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path, PurePosixPath
from urllib.parse import quote, unquote

from tei_static.config import CONFIG_FILE
from tei_static.diagnostics import Location, Report
from tei_static.ingest.ocr.layout import Page
from tei_static.ingest.ocr.shapes import around
from tei_static.sources.images import IMAGES
from tei_static.sources.patterns import folded
from tei_static.sources.project import CONTENT_FOLDER


def is_image(file: Path) -> bool:
    return file.suffix.lower() in IMAGES


def find_scans(pages: Sequence[Page], given: Sequence[Path], report: Report) -> None:
    """By the name in the OCR, else by the OCR file's own name, else by order."""
    beside = cache(lambda folder: _by_name(sorted(filter(is_image, folder.glob("*")))))
    offered, pages_in = _by_name(given), Counter(page.file for page in pages)
    for page in pages:
        named = PurePosixPath(unquote(page.image_name).replace("\\", "/"))
        names = [*_names(named.name), *(_names(page.file.name) if pages_in[page.file] == 1 else ())]
        here = page.file.parent
        folders = [here, here.absolute().parent]
        if not named.is_absolute() and ".." not in named.parts:
            folders[:0] = [folder / named.parent for folder in folders]
        indexes = [offered] if given else map(beside, folders)
        page.image = next((i[name] for i in indexes for name in names if name in i), None)
    if len(given) == len(pages) and len({page.image for page in pages} - {None}) < len(pages):
        for page, image in zip(pages, given, strict=True):
            page.image = image
    _report(pages, len(given), report)


def measure(page: Page, report: Report) -> None:
    """Give a page the size that its coordinates count in, and let them count from the top."""
    lines = [line for block in page.blocks for line in block.all_lines()]
    extent = around(line.shape for line in lines)
    size = _size(page.image, report) if page.image else None
    if size and page.width and page.height:
        if abs(size[0] * page.height / (size[1] * page.width) - 1) > 0.03:
            message = (
                f"the OCR's page is {page.width:g} by {page.height:g}, but {page.image} is "
                f"{size[0]} by {size[1]}, so lines will be misplaced. Use the scan that was read"
            )
            report.warning("scan-size", message, Location(str(page.file)))
    elif size and page.is_in_pixels:
        page.width, page.height = size
    elif extent:
        page.width, page.height = extent.right + extent.left, extent.bottom + extent.top
    # OCRopus counted from the bottom, without saying so.
    tops = [line.shape.top for line in lines if line.shape]
    rising = sum(lower < upper for upper, lower in pairwise(tops))
    if "ocropus" in page.software.lower() and 2 * rising > len(tops):
        for block in page.blocks:
            block.shape = block.shape and block.shape.mirrored(page.height)
        for line in lines:
            line.shape = line.shape and line.shape.mirrored(page.height)
            line.words = [w._replace(shape=w.shape.mirrored(page.height)) for w in line.words]


def place_scans(pages: Sequence[Page], output: Path) -> tuple[dict[Path, str], dict[Path, Path]]:
    """Each scan's URL from the book, and the copies to make of those outside its project."""
    folder = output.parent.resolve()
    above = (each for each in (folder, *folder.parents) if (each / CONFIG_FILE).is_file())
    project = next(above, folder.parent if folder.name == CONTENT_FOLDER else folder)
    urls: dict[Path, str] = {}
    copies: dict[Path, Path] = {}
    taken: set[str] = set()
    for number, page in enumerate(pages, 1):
        if page.image and page.image not in urls:
            target = source = page.image.resolve()
            if not source.is_relative_to(project):
                name = page.image.name
                name = f"{number}-{name}" if folded(name) in taken else name
                taken.add(folded(name))
                target = folder / f"{output.stem}-images" / name
                if not (target.is_file() and filecmp.cmp(source, target, shallow=False)):
                    copies[target] = source
            urls[page.image] = quote(Path(os.path.relpath(target, folder)).as_posix())
    return urls, copies


def _names(name: str) -> Iterator[str]:
    """A file's name, and what is left as its suffixes go: `7.bin.png`, `7.bin`, `7`."""
    name = folded(name)
    while name:
        yield name
        stem, _, suffix = name.rpartition(".")
        name = "" if suffix.isdigit() else stem


def _by_name(images: Sequence[Path]) -> dict[str, Path]:
    ranked = [
        (rank, name, image) for image in images for rank, name in enumerate(_names(image.name))
    ]
    return {name: image for _, name, image in sorted(ranked, reverse=True)}


def _size(image: Path, report: Report) -> tuple[int, int] | None:
    import pyvips

    try:
        opened = pyvips.Image.new_from_source(pyvips.Source.new_from_file(str(image)), "")
    except pyvips.Error:
        message = "this image cannot be read. Replace it, or convert it to JPEG, PNG or TIFF"
        report.warning("bad-image", message, Location(str(image)))
        return None
    opened = opened.autorot()
    return opened.width, opened.height


def _report(pages: Sequence[Page], given: int, report: Report) -> None:
    first: dict[Path, Page] = {}
    for page in pages:
        here = Location(str(page.file))
        if page.image is None:
            scan = f"the scan {page.image_name}" if page.image_name else "a page's scan"
            advice = "Name the scans or their folder with --images"
            if given:
                advice = f"Give one image a page: there are {given:,} for {len(pages):,} pages"
            report.warning("no-scan", f"{scan} was not found. {advice}", here)
        elif (other := first.setdefault(page.image, page)) is not page:
            message = f"{other.file} has the same scan. If both are one page, import only one"
            report.warning("same-scan", message, here)

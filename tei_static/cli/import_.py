"""`tei-static import`."""

from pathlib import Path
from typing import Any

import click

from tei_static.cli import options
from tei_static.cli.printing import _count, _is_verbose, print_diagnostics, say
from tei_static.diagnostics import Report

_PATH = click.Path(path_type=Path)


@click.command("import")
@click.argument("ocr", nargs=-1, required=True, type=_PATH)
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    help="Where the TEI goes.  [default: book.xml, in content/ if there is one]",
)
@click.option(
    "--images",
    multiple=True,
    type=_PATH,
    metavar="PATH",
    help="The scans, or their folder.  [default: beside the OCR]",
)
@click.option(
    "--marc",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    metavar="FILE",
    help="Make the header from a MARCXML record.",
)
@click.option("--record", metavar="N", help="Which record, by position or control number.")
@click.option("--title", help="The book's title.")
@click.option("--language", metavar="CODE", help="The book's language, such as de.")
@click.option("--words", is_flag=True, help="Keep the place of each word, not only of each line.")
@click.option("--force", is_flag=True, help="Replace files that exist.")
@options.verbose
def command(ocr: tuple[Path, ...], output: Path | None, **chosen: Any) -> None:
    """Make one TEI book of OCR output.

    OCR is ABBYY FineReader XML, hOCR, ALTO or PAGE XML: files, or their folder. Pages follow the
    natural order of the files' names.

    \b
    Examples:
      tei-static import ocr/ --images scans/ --marc record.xml -o content/diary.xml
      tei-static import page.hocr --words -o page.xml
    """
    from tei_static.ingest.ocr.book import Options, import_book

    output = output or Path("content" if Path("content").is_dir() else ".", "book.xml")
    report = Report()
    done = import_book(ocr, output, Options(**chosen), report)
    print_diagnostics(report, verbose=_is_verbose())
    copied = f" ({done.copied:,} copied beside it)" if done.copied else ""
    say(
        f"Wrote {output}: {_count(done.pages, 'page')}, {_count(done.lines, 'line')}, "
        f"{_count(done.scans, 'scan')}{copied}."
    )

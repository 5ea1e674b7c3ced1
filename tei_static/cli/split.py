"""`tei-static split`."""

from pathlib import Path

import click

from tei_static.cli.printing import print_diagnostics, say
from tei_static.diagnostics import Report


@click.command("split")
@click.argument("book", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Where the pages go.  [default: NAME-pages/ beside the book]",
)
@click.option("--force", is_flag=True, help="Replace page files that exist.")
def command(book: Path, output: Path | None, force: bool) -> None:
    """Write one TEI file for each page of a book.

    Each has the header and its own surface. The book is left as it is, and `join` gives it back
    byte for byte.

    \b
    Example:
      tei-static split content/diary.xml -o pages
    """
    from tei_static.ingest.pages.files import split_file

    folder, report = output or book.with_name(f"{book.stem}-pages"), Report()
    pages = split_file(book, folder, report, force=force)
    print_diagnostics(report, verbose=True)
    say(f"Wrote {len(pages):,} {'page' if len(pages) == 1 else 'pages'} to {folder}.")
    say("Correct either the pages or the book, not both. `tei-static join` makes them one again;")
    say("to publish the pages as they are, list them under 'books' in config.yml.")
    if output is None:
        say("Or add their folder to 'exclude' there, else each page is published as a text too.")

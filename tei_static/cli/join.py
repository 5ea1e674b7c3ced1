"""`tei-static join`."""

from pathlib import Path

import click

from tei_static.cli.printing import print_diagnostics, say
from tei_static.diagnostics import Report


@click.command("join")
@click.argument("pages", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    help="Where the book goes.",
)
@click.option("--force", is_flag=True, help="Replace the book if it exists.")
@click.option("--first-header", is_flag=True, help="Take the first page's header, if they differ.")
def command(pages: tuple[Path, ...], output: Path, force: bool, first_header: bool) -> None:
    """Put files of one page each together as one TEI book.

    PAGES are the files, or their folder.

    \b
    Example:
      tei-static join pages/ -o content/diary.xml --force
    """
    from tei_static.ingest.pages.files import join_files

    report = Report()
    count = join_files(pages, output, report, force=force, first_header=first_header)
    print_diagnostics(report, verbose=True)
    say(f"Joined {count:,} {'page' if count == 1 else 'pages'} as {output}.")

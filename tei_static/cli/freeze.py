"""`tei-static freeze`."""

from pathlib import Path

import click

from tei_static.cli import options
from tei_static.cli.printing import _is_verbose, format_size, print_diagnostics, progress_bar, say


@click.command("freeze")
@options.project
@click.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE.zip",
    help="The archive to write. One that exists is never replaced.",
)
@click.option("--no-cache", is_flag=True, help="Neither read nor write a cache.")
@options.verbose
def command(project: Path, output: Path, no_cache: bool) -> None:
    """Pack the site and its sources for an archive.

    Writes one BagIt zip, which needs no server and no network. Errors in the sources and dead
    links stop it. The same project always gives the same bytes.

    \b
    Example:
      tei-static freeze -o letters-1.0.zip
    """
    from tei_static.release.freezing import freeze
    from tei_static.sources.project import open_project

    with progress_bar() as progress:
        frozen = freeze(open_project(project), output, cache=not no_cache, progress=progress)
    print_diagnostics(frozen.diagnostics, verbose=_is_verbose())
    say(f"Froze {frozen.files:,} files in {output} ({format_size(frozen.size)}).")
    say(f"SHA-256: {frozen.digest}")

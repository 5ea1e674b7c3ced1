"""`tei-static verify`."""

from pathlib import Path

import click

from tei_static.cli.printing import print_diagnostics, progress_bar, say


@click.command("verify")
@click.argument("archive", type=click.Path(exists=True, path_type=Path), metavar="FILE.zip")
def command(archive: Path) -> None:
    """Check that a frozen edition is as it was written.

    Names every changed, missing and added file. Takes the zip, or the folder that was unpacked
    from it.

    \b
    Example:
      tei-static verify letters-1.0.zip
    """
    from tei_static.release.verifying import verify

    with progress_bar() as progress:
        verified = verify(archive, progress)
    print_diagnostics(verified.diagnostics, verbose=True)
    if count := len(verified.diagnostics):
        say(f"{archive} is not as it was frozen: {count:,} difference{'s' * (count > 1)}.")
        raise SystemExit(1)
    say(f"{archive} is as it was frozen: {verified.name}, {verified.files:,} files.")

"""`tei-static new`."""

from pathlib import Path

import click

from tei_static.cli.printing import say


@click.command("new")
@click.argument("folder", type=click.Path(path_type=Path), metavar="DIR")
def command(folder: Path) -> None:
    """Start a small working project.

    DIR must be empty, or not exist yet.

    \b
    Example:
      tei-static new my-edition
    """
    from tei_static.starter.project import create_project

    if wheel := create_project(folder):
        say(f"{wheel} is a copy of tei-static. Keep it: GitHub Pages builds your site with it.")
    argument = f'"{folder}"' if " " in str(folder) else str(folder)
    say(f"Started an edition in {folder}. Your TEI files go in {folder / 'content'}. To see it:")
    say(f"  tei-static serve {argument} --open")

"""Arguments and options that mean the same in several commands."""

from pathlib import Path

import click

from tei_static.cli.printing import VERBOSE

project = click.argument("project", type=click.Path(exists=True, path_type=Path), default=".")

drafts = click.option("--drafts", is_flag=True, help="Include pages marked as drafts.")

verbose = click.option(
    "-v",
    "--verbose",
    is_flag=True,
    expose_value=False,
    callback=lambda ctx, _option, value: ctx.meta.update({VERBOSE: value}),
    help="List every warning, not just the first few of each kind.",
)

"""Arguments and options that mean the same in several commands."""

import os
from pathlib import Path

import click

from tei_static.cli.printing import VERBOSE
from tei_static.diagnostics import Location, UsageError, error


def _not_a_part(ctx: click.Context, _argument: click.Parameter, project: Path) -> Path:
    """Taken as a project, `content/` would be read without its settings, and get a site inside."""
    from tei_static.sources.project import project_above

    is_named = ctx.get_parameter_source("project") is not click.core.ParameterSource.DEFAULT
    if not is_named and (root := project_above(project)):
        message = (
            f"this folder is only a part of the edition in {root}. Go there with "
            f"'cd {os.path.relpath(root)}', or add '.' to the command to take this folder alone"
        )
        raise UsageError(error("inside-project", message, Location(".")))
    return project


project = click.argument(
    "project", type=click.Path(exists=True, path_type=Path), default=".", callback=_not_a_part
)

drafts = click.option("--drafts", is_flag=True, help="Include pages marked as drafts.")

verbose = click.option(
    "-v",
    "--verbose",
    is_flag=True,
    expose_value=False,
    callback=lambda ctx, _option, value: ctx.meta.update({VERBOSE: value}),
    help="List every warning, not just the first few of each kind.",
)

"""All that was released still exists. `released.txt` lists it, and only grows.

Before a release, add what is new:  PIN_INTERFACE=1 scripts/test tests/compatibility
"""

import dataclasses
import inspect
import os
import typing
from pathlib import Path

import click
import jinja2

import tei_static
from tei_static.cli.main import COMMANDS, main
from tei_static.config import Config
from tei_static.processing.behaviours import BEHAVIOURS

RELEASED = Path(__file__).with_name("released.txt")
TEMPLATES = Path(__file__).parents[2] / "themes/default/templates"


def commands():
    for name in COMMANDS:
        yield f"command {name}"
        parameters = main.get_command(None, name).params
        arguments = [each for each in parameters if isinstance(each, click.Argument)]
        yield from (f"argument {name} {at} {each.name}" for at, each in enumerate(arguments, 1))
        for option in set(parameters) - set(arguments):
            for flag in (*option.opts, *option.secondary_opts):
                yield f"flag {name} {flag}"
                yield from (f"flag {name} {flag} {c}" for c in getattr(option.type, "choices", ()))


def keys(kind, path=""):
    if dataclasses.is_dataclass(kind):
        hints = typing.get_type_hints(kind)
        for field in dataclasses.fields(kind):
            if field.compare:
                yield f"key {path}{field.name}"
                yield from keys(hints[field.name], f"{path}{field.name}.")
    for inner in typing.get_args(kind):
        yield from keys(inner, path)


def blocks():
    for file in TEMPLATES.rglob("*.html"):
        tree = jinja2.Environment().parse(file.read_text("utf-8"))
        for block in tree.find_all(jinja2.nodes.Block):
            yield f"block {file.relative_to(TEMPLATES).as_posix()} {block.name}"


def python():
    for name in tei_static.__all__:
        value = getattr(tei_static, name)
        yield f"python {name}"
        members = [*vars(value), *getattr(value, "__members__", ())]
        members += getattr(value, "__dataclass_fields__", ())
        yield from (f"python {name}.{member}" for member in members if member[0] != "_")
        if inspect.isfunction(value):
            for at, each in enumerate(inspect.signature(value).parameters.values(), 1):
                place = "*" if each.kind is each.KEYWORD_ONLY else at
                yield f"python {name}({place} {each.name}={each.default!r})"


def catalogue(value, path, site):
    """Its fields with their types, and the addresses in them."""
    if value is not None:
        yield f"field {path} {type(value).__name__}"
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from catalogue(inner, f"{path}.{key}", site)
    elif isinstance(value, list):
        for inner in value:
            yield from catalogue(inner, f"{path}[]", site)
    elif isinstance(value, str) and (site / value).is_file():
        yield f"address {value}"


def test_all_that_was_released_is_still_there(sample):
    site = sample.root
    found = {
        *commands(),
        *keys(Config),
        *blocks(),
        *python(),
        *(f"behaviour {name}" for name in BEHAVIOURS),
        *catalogue(sample.catalogue, "edition", site),
        *(f"address {page.relative_to(site).as_posix()}" for page in site.rglob("*.html")),
    }
    released = set(RELEASED.read_text("utf-8").splitlines())
    if os.environ.get("PIN_INTERFACE"):
        RELEASED.write_text("".join(f"{line}\n" for line in sorted(released | found)), "utf-8")
    assert sorted(released - found) == []

import functools

import pytest
from click.testing import CliRunner
from lxml import etree

from tei_static.cli.main import main


@pytest.fixture(scope="session")
def run():
    """`run(*arguments)`: the command's result. A traceback fails the test."""
    return lambda *words: CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


@functools.cache
def _grammar(path):
    return etree.RelaxNG(file=str(path))


@pytest.fixture
def invalid(shared):
    """`invalid(file)`: what tei_all.rng has against a file."""

    def errors(file):
        grammar = _grammar(shared / "schemas" / "tei_all.rng")
        grammar.validate(etree.parse(file))
        return [f"{entry.line}: {entry.message}" for entry in grammar.error_log]

    return errors

import json

import pytest
from click.testing import CliRunner

from tei_static.cli.main import main


@pytest.fixture
def run():
    return lambda *arguments: CliRunner().invoke(
        main, list(map(str, arguments)), catch_exceptions=False
    )


@pytest.fixture
def check(make_project, run):
    """As `make_project`. Gives the diagnostics as `check --format json` does."""

    def checked(*args, **parts):
        result = run("check", make_project(*args, **parts), "--format", "json", "--no-cache")
        return json.loads(result.stdout)["diagnostics"]

    return checked


@pytest.fixture
def places():
    return lambda found: [(each["code"], f"{each['path']}:{each['line']}") for each in found]

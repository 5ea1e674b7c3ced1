import subprocess
import sys
from importlib.metadata import version

import pytest
from click.testing import CliRunner

from tei_static.cli.main import COMMANDS, main


def test_the_package_runs_as_a_module():
    command = [sys.executable, "-m", "tei_static", "--version"]
    assert subprocess.check_output(command, text=True) == f"tei-static {version('tei-static')}\n"


def test_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "tei_static", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "click" in imported
    assert not imported & {"lxml", "elementpath", "jinja2", "pyvips", "rich", "yaml"}


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_has_an_example(name):
    assert f"\n    tei-static {name} " in CliRunner().invoke(main, [name, "--help"]).stdout


@pytest.mark.parametrize(
    "arguments", [["printing"], ["build", "nowhere"], ["build", "--jobs", "0"], ["new"]]
)
def test_wrong_usage_exits_with_2(arguments):
    result = CliRunner().invoke(main, arguments)
    assert result.exit_code == 2
    assert "Error:" in result.stderr

import zipfile

import pytest
from click.testing import CliRunner

from tei_static.cli.main import main

LOG = '<pb n="1"/><p>The wind rose.</p><pb n="2"/><p xml:id="rain">Then rain.</p>'


@pytest.fixture(scope="session")
def run():
    """`run(*arguments, status=0)`: what tei-static said."""

    def invoke(*arguments, status=0):
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result.output

    return invoke


@pytest.fixture(scope="session")
def unpack(tmp_path_factory):
    """`unpack(zip)`: its bag, in a new folder."""

    def extract(archive):
        folder = tmp_path_factory.mktemp("unpacked")
        with zipfile.ZipFile(archive) as zipped:
            zipped.extractall(folder)
        (bag,) = folder.iterdir()
        return bag

    return extract


@pytest.fixture(scope="session")
def contents():
    """`contents(folder)`: the bytes of each file in it."""
    return lambda folder: {
        file.relative_to(folder).as_posix(): file.read_bytes()
        for file in folder.rglob("*")
        if file.is_file()
    }


@pytest.fixture(scope="session")
def frozen(make_project, run):
    """The zip of version 1.0 of a log of two pages. Its project lies beside it."""
    config = {"version": "1.0", "date": "2026-03-07", "base_url": "https://example.org/e/"}
    project = make_project(LOG, config=config, files={"team.md": "# Team"})
    run("freeze", project, "-o", project.parent / "log-1.0.zip")
    return project.parent / "log-1.0.zip"


@pytest.fixture(scope="session")
def rezip(frozen, tmp_path_factory):
    """`rezip({name: bytes or None})`: that zip, with files put in or taken out of its bag."""

    def write(changes):
        path = tmp_path_factory.mktemp("changed") / "changed.zip"
        with zipfile.ZipFile(frozen) as old, zipfile.ZipFile(path, "w") as new:
            files = {name.partition("/")[2]: old.read(name) for name in old.namelist()}
            for name, data in (files | changes).items():
                if data is not None:
                    new.writestr(f"bag/{name}", data)
        return path

    return write

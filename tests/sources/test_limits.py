"""Each source is loaded in a process that is killed past 600 MB, or 20 s of CPU."""

import subprocess
import sys

import pytest

from tei_static.sources import limits

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="caps memory with setrlimit")

LOAD = """
import pathlib, resource, sys
resource.setrlimit(resource.RLIMIT_AS, (600 * 2**20,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
from tei_static.diagnostics import EditionError, Report
from tei_static.sources.files import Files
from tei_static.sources.loading import load
from tei_static.sources.project import open_project
try:
    load(Files(open_project(pathlib.Path(sys.argv[1]))), "doc.xml", Report())
except EditionError as fault:
    print(*(found.code for found in fault.diagnostics))
"""
XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"'


def codes(folder, body, files=None, subset=""):
    folder.root.joinpath("doc.xml").write_text(f"<!DOCTYPE TEI [{subset}]>{folder.tei(body)}")
    for name, text in (files or {}).items():
        folder.root.joinpath(name).write_text(text)
    run = subprocess.run([sys.executable, "-c", LOAD, folder.root], capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")
    return run.stdout.split()


def include(number):
    return f'<xi:include {XI} href="{number}.xml"/>'


@pytest.mark.parametrize("seed", ["ha", ""])
def test_entities_that_multiply(folder, seed):
    subset = f'<!ENTITY e0 "{seed}">' + "".join(
        f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12)
    )
    assert codes(folder, '<p n="&e12;">&e12;</p>', subset=subset) == (["limit"] if seed else [])


def test_one_large_entity_used_often(folder):
    assert codes(folder, "&a;" * 50_000, subset=f'<!ENTITY a "{"x" * 50_000}">') == ["limit"]


def test_parameter_entities_that_multiply(folder):
    dtd = '<!ENTITY % e0 "ha">' + "".join(
        f'<!ENTITY % e{n + 1} "{f"%e{n};" * 10}">' for n in range(12)
    )
    assert codes(folder, "", {"a.dtd": dtd}, '<!ENTITY % a SYSTEM "a.dtd">%a;') == ["limit"]


def test_a_large_default_for_every_element(folder):
    subset = f'<!ATTLIST lb n CDATA "{"x" * 100_000}">'
    assert codes(folder, "<lb/>" * 50_000, subset=subset) == ["limit"]


def test_includes_that_multiply(folder):
    files = {f"{n}.xml": f"<div>{include(n + 1) * 10}</div>" for n in range(12)}
    assert codes(folder, include(0), files | {"12.xml": "<p/>"}) == ["limit"]


@pytest.mark.parametrize(("depth", "expected"), [(30, []), (limits.INCLUDE_DEPTH + 1, ["limit"])])
def test_includes_that_nest(folder, depth, expected):
    files = {f"{n}.xml": f"<div>{include(n + 1)}</div>" for n in range(depth)}
    assert codes(folder, include(0), files | {f"{depth}.xml": "<p/>"}) == expected


@pytest.mark.parametrize(("depth", "expected"), [(190, []), (210, ["limit"]), (10**5, ["limit"])])
def test_elements_that_nest(folder, depth, expected):
    assert codes(folder, "<hi>" * depth + "</hi>" * depth) == expected


def test_a_file_that_is_too_large_is_not_read(folder):
    with folder.root.joinpath("0.xml").open("wb") as file:
        file.truncate(limits.FILE_SIZE + 1)
    assert codes(folder, include(0)) == ["limit"]


def test_yaml_aliases_that_multiply(folder):
    config = "a0: &a0 [x]\n" + "".join(
        f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(12)
    )
    assert codes(folder, "", {"config.yml": config}) == ["limit"]


@pytest.mark.parametrize("start", ["<!--", "<?a ", "<![CDATA[", "<a b='"])
def test_many_things_that_never_end(folder, start):
    subset = f'<!ENTITY a "{start * 100_000}">'
    assert set(codes(folder, "&a;" + start * 100_000, subset=subset)) == {"not-well-formed"}

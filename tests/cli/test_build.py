import re

import pytest
from click.testing import CliRunner

import tei_static
from tei_static.cli.main import main


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def starter(tmp_path):
    run("new", tmp_path / "edition")
    return tmp_path / "edition"


def add_dead_links(project, count):
    letter = project / "content" / "letter.xml"
    links = "".join(f'<p><ref target="#lost-{n}">See</ref></p>\n' for n in range(count))
    letter.write_text(letter.read_text("utf-8").replace("<closer>", links + "<closer>"), "utf-8")


def test_a_new_project_builds_without_a_warning(starter):
    result = run("build", starter, "--strict", "--no-cache", "--jobs", 1)
    assert result.exit_code == 0
    assert result.stdout == ""
    summary = r"Built 1 document, 2 pages \(\d+ files, [\d.]+ .B\) in [\d.]+ s, with no warnings\."
    assert re.search(summary, result.stderr)
    assert (starter / "site" / "index.html").is_file()


def test_one_file_builds_into_the_folder_named(starter, tmp_path):
    assert run("build", starter / "content" / "letter.xml", "-o", tmp_path / "out").exit_code == 0
    assert (tmp_path / "out" / "edition.json").is_file()


def test_warnings_are_grouped_unless_verbose(starter):
    add_dead_links(starter, 20)
    brief, verbose = run("build", starter), run("build", starter, "--verbose")
    assert brief.exit_code == 0
    assert brief.stderr.count(": warning: ") == 3
    assert "with 20 warnings." in brief.stderr
    assert verbose.stderr.count(": warning: ") == 20


def test_strict_turns_warnings_into_failure(starter):
    add_dead_links(starter, 20)
    result = run("build", starter, "--strict", "--verbose")
    assert result.exit_code == 1
    assert result.stderr.count(": warning: ") == 20
    assert "Stopped by --strict, with 20 warnings." in result.stderr
    assert not (starter / "site").exists()


@pytest.mark.parametrize(("flags", "published"), [([], False), (["--keep-going"], True)])
def test_a_broken_source_exits_with_1(starter, flags, published):
    (starter / "content" / "torn.xml").write_text('<TEI xmlns="http://www.tei-c.org/ns/1.0"><text>')
    result = run("build", starter, *flags)
    assert result.exit_code == 1
    assert "content/torn.xml:1: error: " in result.stderr
    assert (starter / "site").exists() == published


def test_a_wrong_configuration_exits_with_2(starter):
    (starter / "config.yml").write_text("titel: Letters\n")
    result = run("build", starter)
    assert result.exit_code == 2
    assert result.stderr.startswith("config.yml")


def test_drafts_are_published_only_on_request(starter):
    (starter / "content" / "plans.md").write_text("---\ntitle: Plans\ndraft: true\n---\nSoon.\n")
    run("build", starter)
    assert "Plans" not in (starter / "site" / "index.html").read_text("utf-8")
    run("build", starter, "--drafts")
    assert "Plans" in (starter / "site" / "index.html").read_text("utf-8")


def test_ctrl_c_is_quiet(starter, monkeypatch):
    def interrupted(*arguments, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr(tei_static, "build", interrupted)
    result = run("build", starter)
    assert (result.exit_code, result.output) == (130, "")

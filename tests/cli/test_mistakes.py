"""The slips of a first day, and that each message says what to do next."""

import re

import pytest
from click.testing import CliRunner

from tei_static.cli.main import main


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.mark.parametrize(("typed", "meant"), [("biuld", "build"), ("preview", "serve")])
def test_a_wrong_command_is_answered_with_the_right_one(typed, meant):
    result = run(typed)
    assert result.exit_code == 2
    assert f"Did you mean '{meant}'?" in result.stderr


def test_a_folder_of_sources_is_a_project_only_if_it_is_named(make_project, tei, monkeypatch):
    project = make_project(files={"content/a/log.xml": tei("<p>Calm</p>")}, config={"title": "Log"})
    monkeypatch.chdir(project / "content" / "a")
    result = run("build")
    assert result.exit_code == 2
    assert "'cd ../..'" in result.stderr
    assert not list(project.rglob("site"))
    assert run("search", "calm", ".").exit_code == 0


def test_a_folder_beside_the_sources_is_a_project_of_its_own(make_project, tei, monkeypatch):
    files = {"content/log.xml": tei("<p>Calm</p>"), "other/log.xml": tei("<p>Gale</p>")}
    monkeypatch.chdir(make_project(files=files, config={"title": "Log"}) / "other")
    assert "Gale" in run("search", "gale").stdout


@pytest.mark.parametrize(
    ("ident", "predicate", "before", "advice"),
    [
        ("name", "@type == 'ship'", "'a'", "Write = in place of =="),
        ("name", "@type = 'ship", "'a'", "straight quotes"),
        ("name", "@type", "[", "value=\"'['\""),
        ("placename", "@type", "'a'", 'write "placeName" [misspelt-element]'),
    ],
)
def test_a_wrong_model_gets_advice(make_project, ident, predicate, before, advice):
    odd = f"""<elementSpec ident="{ident}" mode="change">
        <model predicate="{predicate}" behaviour="inline"><param name="before" value="{before}"/>
        </model></elementSpec>"""
    assert advice in run("check", make_project("<p>Calm</p>", odd=odd)).stderr


def test_an_image_named_from_the_project_gets_its_path_from_the_file(make_project, tei):
    files = {"content/log.xml": tei('<pb facs="scans/1.png"/><p>Calm</p>'), "scans/1.png": b""}
    assert 'write "../scans/1.png"' in run("build", make_project(files=files)).stderr


def test_a_missing_file_of_the_settings_says_where_paths_start(make_project):
    config = {"collations": [{"id": "log", "witnesses": {"A": "a.txt", "B": "b.txt"}}]}
    project = make_project(files={"content/a.txt": "Calm", "b.txt": "Gale"}, config=config)
    assert "starts at the folder of config.yml" in run("build", project).stderr


def test_a_repeated_fault_does_not_hide_the_next(make_project):
    project = make_project('<p><gap resp="#keyer"/></p>\n' * 12 + '<p resp="#editor">Calm</p>')
    brief = run("check", project).stderr
    assert brief.count('has no xml:id "keyer"') == 1
    assert "the same 11 more times" in brief
    assert 'has no xml:id "editor"' in brief
    assert run("check", project, "--verbose").stderr.count('has no xml:id "keyer"') == 12


def test_freeze_and_verify_count_the_same_files(make_project, tmp_path):
    frozen = run("freeze", make_project("<p>Calm</p>"), "-o", tmp_path / "log.zip").stderr
    count = re.search(r"Froze (\d+ files)", frozen)[1]
    assert f", {count}." in run("verify", tmp_path / "log.zip").stderr

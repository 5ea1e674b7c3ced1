import pytest
from click.testing import CliRunner

from tei_static.cli.main import main


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


def test_a_new_project_has_its_files_and_says_what_comes_next(tmp_path):
    project = tmp_path / "editions" / "my letters"
    result = run("new", project)
    assert result.exit_code == 0
    names = {entry.name for entry in project.iterdir()}
    assert names == {".github", ".gitignore", "config.yml", "content"}
    assert f'tei-static serve "{project}"' in result.stderr


def test_a_fresh_repository_counts_as_empty(tmp_path):
    (tmp_path / ".git").mkdir()
    assert run("new", tmp_path).exit_code == 0
    assert (tmp_path / "content" / "letter.xml").is_file()


@pytest.mark.parametrize(
    ("target", "code"),
    [
        (".", "folder-not-empty"),
        ("config.yml", "folder-not-empty"),
        ("config.yml/below", "folder-not-writable"),
    ],
)
def test_nothing_is_overwritten(tmp_path, target, code):
    (tmp_path / "config.yml").write_text("mine")
    result = run("new", tmp_path / target)
    assert result.exit_code == 2
    assert f"[{code}]" in result.stderr
    assert [entry.read_text() for entry in tmp_path.iterdir()] == ["mine"]

import json

DOUBTFUL = '<p><date when="50%,a">then</date></p>'


def test_a_sound_edition_passes_and_nothing_is_written(run, make_project):
    project = make_project("<p>fine</p>")
    result = run("check", project, "--strict")
    assert (result.exit_code, result.stderr) == (0, "Checked 1 file: nothing is wrong.\n")
    assert {file.name for file in project.iterdir()} == {"config.yml", "doc.xml"}


def test_people_see_the_source_line(run, make_project):
    result = run("check", make_project(DOUBTFUL))
    message, line, summary = result.stderr.splitlines()
    assert message.startswith('doc.xml:5: warning: when="50%,a" is not a date')
    assert line.startswith(f"      5 | <text><body>{DOUBTFUL}")
    assert (result.exit_code, summary) == (0, "Checked 1 file: 1 warning.")


def test_of_a_very_long_line_the_part_at_fault_is_shown(run, make_project):
    filler = "<p>words</p>" * 500
    line = run("check", make_project(filler + DOUBTFUL + filler)).stderr.splitlines()[1]
    assert DOUBTFUL in line and len(line) < 300


def test_many_warnings_of_a_kind_are_counted(run, make_project):
    project = make_project("".join(f'<p><date when="day {n}"/></p>\n' for n in range(25)))
    assert "... and 15 more" in run("check", project).stderr
    assert run("check", project, "--verbose").stderr.count("[bad-date]") == 25


def test_strict_and_errors_fail(run, make_project):
    assert run("check", make_project(DOUBTFUL), "--strict").exit_code == 1
    assert run("check", make_project("<p>")).exit_code == 1


def test_a_second_check_says_the_same_from_the_cache(run, make_project):
    project = make_project('<p corresp="b.xml#b">a</p>', files={"b.xml": "<b/>"})
    assert run("check", project).stderr == run("check", project).stderr != ""
    (project / "b.xml").write_text('<b xml:id="b"/>')
    assert run("check", project, "--strict").exit_code == 0


def test_annotations_name_files_from_the_workspace(run, make_project, monkeypatch):
    project = make_project(files={"a, b.xml": f"<TEI><text>\n{DOUBTFUL}</text></TEI>"})
    monkeypatch.setenv("GITHUB_WORKSPACE", str(project.parent))
    assert run("check", project, "--format", "github").stdout.startswith(
        '::warning file=project/a%2C b.xml,line=2,title=bad-date::when="50%25,a" is not'
    )


def test_wrong_settings_are_json_too(run, make_project):
    result = run("check", make_project("<p/>", config={"titel": "A"}), "--format", "json")
    answer = json.loads(result.stdout)
    assert (result.exit_code, answer["ok"]) == (2, False)
    assert answer["diagnostics"][0]["code"] == "unknown-key"

import json
import re

import pytest

SAME = '<pb n="1"/><p>The wind rose.</p><pb n="2"/><p xml:id="rain">Then rain.</p>'
BASE = {"base_url": "https://example.org/e/"}


@pytest.fixture(scope="module")
def site(frozen, unpack):
    return unpack(frozen) / "data/site"


def lost(said, code="address-lost"):
    return set(re.findall(rf'warning: "(.*?)" would .*\[{code}\]', said))


def test_an_edition_loses_nothing_against_itself(frozen, site, run):
    for earlier in (frozen, site / "edition.json"):
        run("check", frozen.with_name("project"), "--strict", "--against", earlier)


def test_all_addresses_of_a_renamed_text_are_listed(make_project, tei, site, run):
    project = make_project(files={"log.xml": tei(SAME)}, config=BASE)
    said = run("check", project, "--strict", "--against", site / "edition.json", status=1)
    gone = {file.relative_to(site).as_posix() for file in site.glob("texts/doc/**/*.*")}
    assert lost(said) == {url for url in gone if not url.endswith(".js")} | {"pages/team.html"}


def test_the_redirects_that_the_manual_shows_mend_that(make_project, tei, frozen, run):
    redirects = {"texts/doc/": "texts/log/", "pages/team.html": "index.html"}
    project = make_project(files={"log.xml": tei(SAME)}, config={"redirects": redirects, **BASE})
    run("check", project, "--strict", "--against", frozen)


def test_pages_tell_which_permalinks_are_lost_also_behind_a_redirect(
    make_project, tei, frozen, site, run
):
    text = tei(SAME.replace('"rain"', '"wet"'))
    project = make_project(
        files={"log.xml": text}, config={"redirects": {"texts/doc/": "texts/log/"}}
    )
    for earlier in (frozen, site):
        found = lost(run("check", project, "--against", earlier), "passage-lost")
        assert "texts/doc/page/2.html#rain" in found
        assert {url.partition("#")[2] for url in found} == {"rain"}


def test_a_long_list_is_whole_and_remote_addresses_are_not_ours(make_project, run, tmp_path):
    pages = [{"url": f"{n}.html", "image": "https://example.org/a.jpg"} for n in range(30)]
    catalogue = {"format": 1, "documents": [{"pages": pages}]}
    (tmp_path / "old.json").write_text(json.dumps(catalogue), "utf-8-sig")
    said = run("check", make_project(SAME), "--against", tmp_path / "old.json")
    assert lost(said) == {each["url"] for each in pages}


def test_a_text_with_errors_is_not_also_called_lost(make_project, frozen, run):
    project = make_project("<p>Torn", files={"team.md": "# Team"})
    assert not lost(run("check", project, "--against", frozen, status=1))


@pytest.mark.parametrize(
    ("name", "data", "code"),
    [
        ("a.json", b"<html>404", "not-a-catalogue"),
        ("a.json", b"[]", "not-a-catalogue"),
        ("a.json", b'{"format": 2, "documents": []}', "not-a-catalogue"),
        ("a.zip", b"", "not-frozen"),
    ],
)
def test_what_is_no_edition_is_wrong_usage(frozen, run, tmp_path, name, data, code):
    (tmp_path / name).write_bytes(data)
    said = run("check", frozen.with_name("project"), "--against", tmp_path / name, status=2)
    assert f"[{code}]" in said

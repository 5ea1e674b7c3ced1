import hashlib

import pytest
from playwright.sync_api import expect

import tei_static
from tei_static.diagnostics import SourceError

BODY = '<pb n="1"/><p>The wind fell.</p><pb n="3"/><p>Calm.</p>'
CONFIG = {
    "version": "2.0",
    "base_url": "https://example.org/new/",
    "versions": ["1.zip"],
    "redirects": {"pages/team.html": "versions/1.0/pages/team.html"},
}


@pytest.fixture(scope="module")
def site(build, frozen):
    return build(
        BODY, files={"1.zip": frozen.read_bytes()}, config=CONFIG, options={"strict": True}
    )


def test_the_switch_leads_to_the_same_page_or_else_home(site, page):
    page.goto(site.uri(site.pages[0]))
    page.locator(".versions summary").press("Enter")
    page.get_by_role("link", name="Version 1.0").click()
    expect(page.locator(".edition-text")).to_contain_text("The wind rose.")
    page.get_by_role("link", name="Current version").click()
    expect(page.locator(".edition-text")).to_contain_text("The wind fell.")
    assert "../../../versions/1.0/index.html" in site.html(site.pages[1]).xpath("//a/@href")
    (link,) = site.select("versions/1.0/texts/doc/page/2.html", ".frozen-version a")
    assert link.get("href") == "../../../../../index.html"


def test_the_switch_opens_within_the_window_at_any_width(site, page):
    page.set_viewport_size({"width": 320, "height": 600})
    page.goto(site.uri(site.pages[0]))
    page.locator(".menu-button").click()
    page.locator(".versions summary").click()
    for width in range(320, 900, 40):
        page.set_viewport_size({"width": width, "height": 600})
        box = page.locator(".versions ul").bounding_box()
        assert 0 <= box["x"] <= width - box["width"], width


def test_a_frozen_page_is_cited_where_it_now_lies_and_is_not_listed(site):
    url = "versions/1.0/texts/doc/page/1.html"
    words = site.select(url, ".cite-text")[0].text_content()
    assert "Version 1.0" in words
    assert words.endswith(f"https://example.org/new/{url}")
    assert site.html(url).xpath("//meta[@name='robots']/@content") == ["noindex"]
    assert "versions/" not in site.read("sitemap.xml")
    assert site.catalogue["versions"] == [
        {"version": "1.0", "date": "2026-03-07", "url": "versions/1.0/index.html"}
    ]


def test_a_later_freeze_holds_no_earlier_one_and_rebuilds(site, run, unpack, contents, tmp_path):
    run("freeze", site.project, "-o", tmp_path / "2.zip")
    bag = unpack(tmp_path / "2.zip")
    assert not [name for name in contents(bag) if "versions" in name or name.endswith(".zip")]
    tei_static.build(bag / "data/sources", tmp_path / "site", strict=True)
    assert contents(tmp_path / "site") == contents(bag / "data/site")


def test_a_cached_build_follows_a_change_to_the_list(make_project, frozen, rezip, contents):
    project = make_project(
        BODY, files={"1.zip": frozen.read_bytes()}, config={"versions": ["1.zip"]}
    )
    tei_static.build(project, jobs=1)
    record = b'{"format": 1, "version": "0.9 <b>", "date": "2025-01-01"}'
    (project / "0.zip").write_bytes(rezip({"data/metadata/frozen.json": record}).read_bytes())
    (project / "config.yml").write_text("versions: [0.zip, 1.zip]")
    result = tei_static.build(project, jobs=1)
    assert [each["version"] for each in result.catalogue["versions"]] == ["1.0", "0.9 <b>"]
    page = (result.output / "versions/1.0/index.html").read_text("utf-8")
    assert "Version 0.9 &lt;b&gt;" in page
    assert 'rel="canonical"' not in page


def test_a_wrong_archive_stops_the_build(build, frozen, rezip):
    digest = hashlib.sha256(b"").hexdigest()
    climbing = f"{digest}  data/site/index.html\n{digest}  data/site/../../up.txt\n".encode()
    cases = {
        "missing-file": {},
        "not-frozen": {"1.zip": b"Text"},
        "archive-damaged": {"1.zip": rezip({"data/site/index.html": b"Other"}).read_bytes()},
        r"up\.txt.*archive-damaged": {
            "1.zip": rezip({"manifest-sha256.txt": climbing}).read_bytes()
        },
    }
    for code, files in cases.items():
        with pytest.raises(SourceError, match=code):
            build(BODY, files=files, config={"versions": ["1.zip"]})
    twice = dict.fromkeys(("1.zip", "2.zip"), frozen.read_bytes())
    with pytest.raises(SourceError, match=r"config\.yml:3: .*version-twice"):
        build(BODY, files=twice, config={"versions": list(twice)})

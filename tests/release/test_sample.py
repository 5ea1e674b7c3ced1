"""The sample edition, frozen, unpacked, and read from disk."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

import tei_static

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def archive(run, tmp_path_factory):
    path = tmp_path_factory.mktemp("frozen") / "sample.zip"
    assert "warning" not in run("freeze", ROOT, "-o", path)
    return path


@pytest.fixture(scope="module")
def bag(archive, unpack):
    return unpack(archive)


@pytest.fixture
def visit(bag, page):
    """Opens a page of the site. A request that fails, or leaves the bag, fails the test."""
    wrong, allowed = [], (f"{bag.as_uri()}/", "data:", "blob:")
    page.context.set_offline(True)
    page.on("request", lambda sent: sent.url.startswith(allowed) or wrong.append(sent.url))
    page.on(
        "requestfailed", lambda sent: "ABORTED" in sent.failure or wrong.append(sent.url)
    )  # Leaving a page cuts its requests short.
    page.on("console", lambda said: said.type == "error" and wrong.append(said.text))
    yield lambda url: page.goto(f"{bag.as_uri()}/data/site/{url}")
    assert wrong == []


def test_the_reference_validator_accepts_it(bag):
    subprocess.run([sys.executable, "-m", "bagit", "--validate", "--quiet", bag], check=True)


def test_a_second_freeze_has_the_same_bytes(archive, run, tmp_path):
    run("freeze", ROOT, "-o", tmp_path / "other name.zip")
    assert (tmp_path / "other name.zip").read_bytes() == archive.read_bytes()


def test_its_sources_build_the_same_site(bag, contents, tmp_path):
    tei_static.build(bag / "data/sources", tmp_path / "site", cache=False, strict=True)
    rebuilt, frozen = contents(tmp_path / "site"), contents(bag / "data/site")
    assert [url for url in {*rebuilt, *frozen} if rebuilt.get(url) != frozen.get(url)] == []


def test_a_reader_walks_it_without_a_network(bag, visit, page):
    page.goto((bag / "README.html").as_uri())
    page.get_by_role("link", name="Open the edition").click()
    page.locator(".masthead input[name=q]").fill("lighthouse")
    page.keyboard.press("Enter")
    page.locator("#search-results a[data-hit]").first.click()
    expect(page.locator(".edition-text")).to_contain_text("lighthouse", ignore_case=True)

    visit("texts/account/page/2.html")
    viewer = "OpenSeadragon.getViewer(document.querySelector('.facsimile-zoom'))"
    is_loaded = f"{viewer}?.world.getItemAt(0)?.getFullyLoaded()"
    page.wait_for_function(is_loaded)
    whole = page.evaluate(f"{viewer}.viewport.getZoom()")
    page.get_by_role("button", name="Zoom in").click()
    page.wait_for_function(f"{viewer}.viewport.getZoom(true) > {whole} && {is_loaded}")

    page.get_by_role("button", name="Cite this").click()
    page.get_by_role("button", name="BibTeX").click()
    expect(page.locator(".cite-shown")).to_contain_text("@incollection")

    visit("texts/song-a/read/text.html")
    page.get_by_role("button", name="Play").click()
    expect(page.locator(".is-sounding").first).to_be_attached(timeout=20_000)
    page.get_by_role("button", name="Stop").click()
    page.locator(".edition-text tei-l [data-variant]:not(.is-off)").first.click()
    expect(page.locator("#variant-panel .entry-reading").nth(1)).to_be_visible()

    visit("places/map.html")
    expect(page.locator(".map-land")).to_be_visible()
    expect(page.locator(".map-place").first).to_be_visible()


def test_every_kind_of_page_loads_without_a_network(bag, visit, page):
    site = bag / "data/site"
    kinds = {}
    for file in sorted(site.rglob("*.html")):
        loaded = frozenset(re.findall(r'"[./]*(assets/[^"]+)"', file.read_text("utf-8")))
        kinds.setdefault(loaded, file.relative_to(site).as_posix())
    # The 404 page looks for the site in each folder above it, so some of its requests must fail.
    urls = set(kinds.values()) - {"404.html"}
    assert len(urls) > 10
    for url in sorted(urls):
        visit(url)
        expect(page.locator("main")).to_be_visible()

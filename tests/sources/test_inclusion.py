import os
import unicodedata

import pytest

PARTS = '<div>\n<p xml:id="a">A</p>\n<p>B</p>\n<p xml:id="c">C</p></div>'
XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"'


@pytest.mark.parametrize(
    ("pointer", "text"),
    [
        ("a", "A"),
        ("element(/1/2)", "B"),
        ("element(c)", "C"),
        ("xpointer(id('c'))", "C"),
        ("xmlns(t=http://www.tei-c.org/ns/1.0)xpointer(//t:p[not(@xml:id)])", "B"),
        ("xpath(//p[last()])", "C"),
        ("range(a,c)", "A B C"),
        ("element(gone)element(a)", "A"),
    ],
)
def test_a_pointer_selects_a_part(folder, pointer, text):
    body = f'<xi:include href="parts.xml" xpointer="{pointer}"/>'
    assert folder.body(body, {"parts.xml": PARTS}).text == text


@pytest.mark.parametrize("pointer", ["gone", "element(/1/9)", "xpointer(//[)", "xpath(1)", "a("])
def test_a_pointer_that_selects_nothing_is_an_error(folder, pointer):
    body = f'<xi:include href="parts.xml" xpointer="{pointer}"/>'
    assert folder.body(body, {"parts.xml": PARTS}).said == [("xpointer", "doc.xml:4")]


@pytest.mark.parametrize(
    "href",
    [
        "Teile/Brief 1, für Zoë.xml",
        "Teile\\Brief 1, für Zoë.xml",
        "Teile/Brief%201,%20f%C3%BCr%20Zo%C3%AB.xml",
        "./teile/brief 1, für zoë.XML",
    ],
)
def test_a_name_is_found_however_it_is_spelt(folder, href):
    name = unicodedata.normalize("NFD", "Teile/Brief 1, für Zoë.xml")
    loaded = folder.body(f'x <xi:include href="{href}"/> y', {name: "<p>part</p>"})
    assert (loaded.text, loaded.said) == ("x part y", [])


def test_an_included_element_knows_its_file_line_and_base(folder):
    files = {
        "a/one.xml": f'<div {XI}>\n<xi:include href="b/two.xml"/></div>',
        "a/b/two.xml": "\n\n<l/>",
    }
    loaded = folder.body('<xi:include href="a/one.xml"/>', files)
    assert str(loaded.source.locate(loaded.find("l"))) == "a/b/two.xml:3"
    assert loaded.source.base(loaded.find("l")) == "a/b/two.xml"
    assert set(loaded.source.included) == set(files)


def test_the_errors_of_all_includes_are_reported_at_once(folder):
    body = "\n".join(f'<xi:include href="{name}.xml"/>' for name in ("one", "gone", "two"))
    loaded = folder.body(body, {"one.xml": "<p>\n&</p>", "two.xml": "<p>\n\n<hi></p>"})
    assert [place for _, place in loaded.said] == ["one.xml:2", "doc.xml:5", "two.xml:3"]


def test_text_is_included_as_text(folder):
    body = '<p><xi:include href="a.txt" parse="text" encoding="latin1"/></p>'
    assert folder.body(body, {"a.txt": "<é> &".encode("latin1")}).text == "<é> &"


@pytest.mark.parametrize("href", ["gone.xml", "https://example.invalid/a.xml"])
def test_a_fallback_stands_in(folder, href):
    loaded = folder.body(f'<xi:include href="{href}"><xi:fallback>none</xi:fallback></xi:include>')
    assert (loaded.text, loaded.said) == ("none", [])


def test_a_fallback_stands_in_for_a_file_outside_the_project_with_a_warning(folder):
    (folder.root.parent / "a.xml").write_text("<p>private</p>")
    loaded = folder.body('<xi:include href="../a.xml"><xi:fallback>none</xi:fallback></xi:include>')
    assert (loaded.text, loaded.said) == ("none", [("outside-project", "doc.xml:4")])


def test_a_url_is_not_fetched_but_can_be_mapped(folder):
    body = '<xi:include href="https://example.invalid/x/a.xml"/>'
    assert folder.body(body).said == [("remote-file", "doc.xml:4")]
    files = {"config.yml": "url_map: {'https://example.invalid/x/': in/}", "in/a.xml": "<p>A</p>"}
    assert folder.body(body, files).text == "A"


def test_a_loop_is_an_error(folder):
    files = {"a.xml": f'<div {XI}><xi:include href="doc.xml"/></div>'}
    assert folder.body('<xi:include href="a.xml"/>', files).said == [("include-loop", "a.xml:1")]


def test_an_excluded_file_is_left_out(folder):
    files = {"config.yml": "exclude: drafts", "drafts/a.xml": "<p>private</p>"}
    loaded = folder.body('<xi:include href="drafts/a.xml"/>', files)
    assert (loaded.text, loaded.said) == ("", [("excluded-include", "doc.xml:4")])


@pytest.mark.skipif(os.name != "posix", reason="makes a symbolic link")
@pytest.mark.parametrize("href", ["../out/a.txt", "..\\out\\a.txt", "link/a.txt", "{path}"])
def test_a_file_outside_the_project_is_read_only_where_allowed(folder, href):
    (outside := folder.root.parent / "out").mkdir()
    (outside / "a.txt").write_text("private")
    (folder.root / "link").symlink_to(outside)
    body = f'<xi:include href="{href.format(path=outside / "a.txt")}" parse="text"/>'
    assert folder.body(body).said == [("outside-project", "doc.xml:4")]
    assert folder.body(body, {"config.yml": "allow: ../out"}).text == "private"


def test_the_repositorys_own_folder_is_not_read(folder):
    loaded = folder.body('<xi:include href=".git/HEAD" parse="text"/>', {".git/HEAD": "private"})
    assert loaded.said == [("outside-project", "doc.xml:4")]

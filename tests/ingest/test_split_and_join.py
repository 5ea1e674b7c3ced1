import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

import tei_static
from tei_static.diagnostics import Report
from tei_static.ingest.markup import Proposed, read_markup
from tei_static.ingest.pages.joining import join
from tei_static.ingest.pages.splitting import split
from tei_static.sources.project import open_project

NS = {"t": "http://www.tei-c.org/ns/1.0"}
SURFACES = """<facsimile>
<surface xml:id="cover"/>
<surface xml:id="s2"><graphic url="scans/2.jpg"/><zone xml:id="z"/></surface>
<!-- out of order -->
<surface xml:id="s1"/>
<surface xml:id="s3"/>
</facsimile>"""
BODY = """<div xml:id="d"><pb n="1" facs="#s1"/><p rend='x'>One <hi>lamp-
<pb n="2" break="no"/><lb facs="#z"/>lighter</hi> &amp; two</p></div>
<div><pb n="3" facs="#s3"/><p>Three</p></div>"""


@pytest.fixture
def book(make_project, tei):
    return make_project(files={"log.xml": tei(BODY, before=SURFACES)}) / "log.xml"


@pytest.fixture
def pages(book, run):
    assert run("split", book).exit_code == 0
    return sorted((book.parent / "log-pages").iterdir())


def change(file, old, new):
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new, 1))


def joined(run, pages, *options):
    output = pages[0].parent.parent / "again.xml"
    result = run("join", *pages, "-o", output, *options)
    assert output.exists() == (result.exit_code == 0)
    return output.read_text() if output.exists() else result.stderr


def test_each_page_has_the_header_its_surface_and_its_text(pages):
    trees = [etree.parse(page) for page in pages]
    assert [tree.findtext(".//t:title", namespaces=NS) for tree in trees] == ["Log"] * 3
    surfaces = [tree.xpath("//t:surface/@xml:id", namespaces=NS) for tree in trees]
    assert surfaces == [["cover", "s1"], ["s2"], ["s3"]]
    texts = [tree.xpath("normalize-space(//t:text)", namespaces=NS) for tree in trees]
    assert texts == ["One lamp-", "lighter & two", "Three"]
    assert trees[1].xpath("//t:div[@xml:id='d']/t:p[@rend='x']/t:hi/t:pb/@n", namespaces=NS) == [
        "2"
    ]
    assert len(trees[1].findall(".//t:div", NS)) == 1


def test_pages_in_another_folder_still_find_their_images(pages):
    graphic = etree.parse(pages[1]).find(".//t:graphic", NS)
    assert (
        graphic.getroottree().getroot().get("{http://www.w3.org/XML/1998/namespace}base") == "../"
    )


def test_corrections_on_the_pages_arrive_in_the_book(book, pages, run):
    change(pages[1], "lighter", "keeper")
    change(pages[1], '<zone xml:id="z"/>', '<zone xml:id="z" ulx="4"/>')
    expected = book.read_text().replace("lighter", "keeper").replace('id="z"', 'id="z" ulx="4"')
    assert joined(run, pages[::-1]) == expected


@pytest.mark.parametrize(
    ("page", "old", "new", "says"),
    [
        (1, "<title>Log", "<title>Diary", "0002.xml:2: error: this differs from"),
        (0, "</hi></p>", "</hi>lost</p>", "would be lost. Move it before page-end"),
        (1, "<hi><?", "<hi>lost<?", "would be lost. Move it after page-start"),
        (1, "rend='x'", "rend='y'", "Make the same change in both files"),
        (2, "</facsimile>", "<surface/></facsimile>", "this surface is new"),
        (1, '<?tei-static page-end n="2" of="3"?>', "", "is lost"),
        (1, "</hi>", "", "[not-well-formed]"),
    ],
)
def test_a_change_that_joining_would_lose_is_refused(pages, run, page, old, new, says):
    change(pages[page], old, new)
    assert says in joined(run, pages)


def test_the_first_header_can_be_chosen(pages, run):
    change(pages[0], "<title>Log", "<title>Diary")
    assert "<title>Diary" in joined(run, pages, "--first-header")


def test_a_missing_page_is_named(pages, run):
    assert "page 2 of 3 is missing" in joined(run, [pages[0], pages[2]])


def test_nothing_is_overwritten_unless_asked(book, pages, run):
    change(pages[2], "Three", "Four")
    original = book.read_bytes()
    assert run("split", book).exit_code == 2
    assert run("join", pages[0].parent, "-o", book).exit_code == 2
    assert "Four" in pages[2].read_text() and book.read_bytes() == original
    assert run("join", pages[0].parent, "-o", book, "--force").exit_code == 0
    assert "Four" in book.read_text()


def test_a_text_without_pages_is_not_split(make_project, run):
    result = run("split", make_project("<p>One</p>") / "doc.xml")
    assert result.exit_code == 1 and "[no-pages]" in result.stderr


def test_pages_of_front_and_back_matter_are_valid(make_project, tei, run, invalid):
    text = tei("<pb/><p>Body</p>").replace("<body>", "<front><pb/><p>A<pb/>B</p></front><body>")
    text = text.replace("</body>", "</body><back><pb/><p>C<pb/>D</p></back>")
    project = make_project(files={"log.xml": text})
    run("split", project / "log.xml")
    pages = sorted((project / "log-pages").iterdir())
    assert [invalid(page) for page in pages] == [[]] * 5
    assert joined(run, pages) == text


def test_page_files_of_other_makers_are_joined(make_project, tei, run):
    project = make_project(files={f"p/{n}.xml": tei(f'<pb n="{n}"/><p>P{n}</p>') for n in (2, 10)})
    book = etree.fromstring(joined(run, [project / "p/10.xml", project / "p/2.xml"]).encode())
    assert book.xpath("//t:body/t:p/text()", namespaces=NS) == ["P2", "P10"]


def test_the_pages_publish_as_one_book(book, pages, tmp_path):
    config = "exclude: [log.xml]\nbooks: [{id: log, pages: [log-pages/*.xml]}]"
    (book.parent / "config.yml").write_text(config)
    result = tei_static.build(book.parent, tmp_path / "site", jobs=1, cache=False)
    (document,) = result.catalogue["documents"]
    assert [page["label"] for page in document["pages"]] == ["1", "2", "3"]
    assert "One lamplighter & two" in (result.output / document["downloads"]["txt"]).read_text()


@pytest.mark.parametrize("name", ["kant/kant_rvernunft_1781.TEI-P5", "tcp/A00011", "folio/F-err"])
def test_real_books_come_back_byte_for_byte(shared, run, tmp_path, name):
    book = shared / "corpora" / f"{name}.xml"
    run("split", book, "-o", tmp_path / "pages")
    run("join", tmp_path / "pages", "-o", tmp_path / "book.xml")
    assert len(list((tmp_path / "pages").iterdir())) > 10
    assert (tmp_path / "book.xml").read_bytes() == book.read_bytes()


LEAVES = st.sampled_from(
    [
        *("word", " ", "\r\n  ", "é", "&amp;", "&#x17F;", "&ship;", "&lt;pb/>", "<lb />"),
        *("<!-- <pb/> -->", "<![CDATA[<pb/>]]>", "<?pi <pb/>?>"),
        *("<pb/>", "<pb></pb>", '<pb facs="#s1"/>', "<pb n='>' facs='#s3'/>", '<pb facs="#z"/>'),
    ]
)
NAMES = st.sampled_from(["div", "p", "hi", "note", "choice", "sic", "cell", "l", "floatingText"])
ATTRIBUTES = st.sampled_from(["", ' part="I"', " next='#a'\r\n", ' xmlns:x="urn:x" x:y="/>"'])
CONTENT = st.recursive(
    LEAVES,
    lambda inner: st.builds(
        lambda name, attributes, parts: f"<{name}{attributes}>{''.join(parts)}</{name}>",
        NAMES,
        ATTRIBUTES,
        st.lists(inner, max_size=4),
    ),
)


@pytest.fixture(scope="module")
def project(make_project):
    return open_project(make_project())


@given(
    parts=st.lists(CONTENT, max_size=6),
    encoding=st.sampled_from(["utf-8", "iso-8859-1", "utf-16"]),
    way_back=st.sampled_from([".", ".."]),
)
def test_split_then_join_gives_the_same_bytes(project, tei, parts, encoding, way_back):
    prolog = (
        f'<?xml version="1.0" encoding="{encoding}"?><!DOCTYPE TEI [<!ENTITY ship "<hi>é</hi>">]>'
    )
    data = (prolog + tei("<pb/>" + "".join(parts), before=SURFACES) + "<!--end-->").encode(encoding)

    def read(data):
        return read_markup(Proposed(project, {"a.xml": data}), "a.xml", Report())

    book = read(data)
    pages = [
        read(book.encode(text)) for text in split(book, Proposed(project, {}), way_back, Report())
    ]
    texts = ["".join(page.root.find("t:text", NS).itertext()) for page in (book, *pages)]
    assert "".join(texts[1:]) == texts[0]
    assert (join(pages) if pages[1:] else data) == data

import re
import shutil
import subprocess

import pytest
from lxml import etree

from tei_static.diagnostics import SourceError, UsageError

pytest.importorskip("typst")
pytestmark = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")

PDF = {"downloads": ["pdf"]}
CODE = '#read("/book.typ") $x$ \\n ] // *b* &lt;a&gt; @c'
BOOK = f"""<pb n="7r"/><div><head>Ebb<note>On the heading.</note></head>
<p>First<note>At the foot.</note> words {CODE}</p>{"<p>Slack water all day.</p>" * 90}</div>
<div><head>Flood</head><p>Last <pb n="7v"/>words.</p>
<table><row><cell>a</cell><cell rows="9">tall</cell></row><row><cell cols="3">wide</cell></row>
<row/></table><p><formula><math xmlns="http://www.w3.org/1998/Math/MathML"><msup><mi>x</mi>
<mn>2</mn></msup><mo>+</mo><mfrac><mn>1</mn><msqrt><mi>y</mi></msqrt></mfrac><mtable><mtr><mtd>
<mn>3</mn></mtd></mtr></mtable></math></formula></p>
<figure><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle r="4"/></svg></figure>
<p>{"<hi>" * 90}Deep{"</hi>" * 90}</p></div>"""


def path_of(site):
    return site.root / site.document["downloads"]["pdf"]


def pages(site):
    done = subprocess.run(["pdftotext", "-layout", path_of(site), "-"], capture_output=True)
    return [" ".join(page.split()) for page in done.stdout.decode().split("\f")[:-1]]


@pytest.fixture(scope="module")
def site(build):
    return build(BOOK, config=PDF | {"version": "2.1"}, title="Tides")


def test_a_title_page_and_contents_come_first(site):
    title, contents, *text = pages(site)
    assert title.startswith("Tides") and "Version 2.1" in title
    flood = next(number for number, page in enumerate(text, 3) if "Last" in page)
    assert re.findall(r"\w+", contents)[1:] == ["Ebb", "3", "Flood", str(flood)]


def test_notes_stand_at_the_foot_of_their_page(site):
    assert pages(site)[2].endswith("1 On the heading. 2 At the foot.")


def test_running_heads_name_the_division_and_the_book(site):
    assert pages(site)[2].startswith("Ebb 3") and pages(site)[3].startswith("4 Tides")


def test_the_sources_page_number_stands_in_the_margin_of_its_line(site):
    done = subprocess.run(["pdftotext", "-bbox", path_of(site), "-"], capture_output=True)
    boxes = {word.text: word.attrib for word in etree.fromstring(done.stdout).iter("{*}word")}
    label, line = boxes["[7v]"], boxes["Last"]
    assert abs(float(label["yMax"]) - float(line["yMax"])) < 3
    assert float(label["xMin"]) > 0.85 * 176 / 25.4 * 72


def test_words_that_look_like_typst_stay_words(site):
    assert CODE.replace("&lt;", "<").replace("&gt;", ">") in pages(site)[2]


def test_overlapping_cells_and_deep_nesting_lose_nothing(site):
    assert {"a", "tall", "wide", "Deep"} <= set(" ".join(pages(site)[3:]).split())


def test_mets_lists_the_pdf_as_printable(site):
    mets = etree.parse(site.root / site.document["downloads"]["mets"])
    assert mets.xpath("//*[@USE='printable']//@*[local-name()='href']") == ["doc.pdf"]


def test_the_same_sources_give_the_same_bytes(site, build):
    again = build(BOOK, config=PDF | {"version": "2.1"}, title="Tides")
    assert path_of(again).read_bytes() == path_of(site).read_bytes()


def test_print_models_and_their_renditions_apply(build):
    odd = """<elementSpec ident="name" mode="change"><model output="print" behaviour="inline">
    <outputRendition>text-transform: uppercase</outputRendition>
    <outputRendition scope="before">content: "Miss "</outputRendition></model></elementSpec>"""
    assert "Dear MISS ANN." in pages(build("<p>Dear <name>Ann</name>.</p>", odd=odd, config=PDF))[1]


def test_entries_of_the_apparatus_run_on_at_the_foot(build):
    source = '<listWit><witness xml:id="A"/><witness xml:id="B"/></listWit>'
    body = """<p>The <app><lem wit="#A">grey</lem><rdg wit="#B">green</rdg></app> sea and
    <app><lem wit="#A">black</lem><rdg wit="#B">bleak</rdg></app> land.</p>"""
    text, _, foot = pages(build(body, source=source, config=PDF))[1].partition("land.")
    assert "grey" in text and "green" not in text
    assert "green B" in foot and "bleak B" in foot


def test_prose_shows_the_numbers_by_which_its_apparatus_cites_it(build):
    source = '<listWit><witness xml:id="A"/><witness xml:id="B"/></listWit>'
    app = '<app><lem wit="#A">grey</lem><rdg wit="#B">green</rdg></app>'
    body = f'<p n="7"><seg n="1">Dawn.</seg> <seg n="2">A {app}, {app} sea.</seg></p>'
    text, _, foot = pages(build(body, source=source, config=PDF))[1].partition("sea.")
    assert text.replace(" ", "").endswith("71Dawn.2A°grey,°grey")
    assert foot.strip() == "7.2 grey] A : green B | grey] A : green B"


def test_a_notes_label_shares_its_line_with_the_first_paragraph(build):
    site = build("<p>Text<note>\n <p>One.</p><p>Two.</p></note></p>", config=PDF)
    done = subprocess.run(["pdftotext", "-layout", path_of(site), "-"], capture_output=True)
    lines = [line.split() for line in done.stdout.decode().splitlines() if line.strip()]
    assert lines[-2:] == [["1", "One."], ["Two."]]


def test_a_long_running_head_ends_at_a_word(build):
    head = pages(build("<p>X</p>", title="Lighthouses, " * 9, config=PDF))[1]
    assert head == "2 Lighthouses, Lighthouses, Lighthouses, Lighthouses… X"


def test_the_lines_of_a_source_document_keep_their_hyphens(build, tei):
    lines = "<surface><zone><line>that mo-</line>\n<line>ment I knew</line></zone></surface>"
    file = re.sub("<text>.*</text>", f"<sourceDoc>{lines}</sourceDoc>", tei(""))
    assert "that mo- [1] ment I knew" in pages(build(files={"doc.xml": file}, config=PDF))[1]


def test_characters_that_no_font_has_are_named(build):
    (warning,) = [d for d in build("<p>海</p>", config=PDF).diagnostics if d.code == "pdf-font"]
    assert "U+6D77" in warning.message


def test_a_file_that_is_no_font_is_named(build):
    with pytest.raises(SourceError, match=r"config\.yml:\d+: error: a\.ttf is no font"):
        build("<p>X</p>", files={"a.ttf": "no"}, config=PDF | {"pdf": {"fonts": ["a.ttf"]}})


def test_a_wrong_template_is_an_error_and_no_traceback(build):
    files = {"themes/default/templates/ebooks/book.typ": "#nonsense()"}
    with pytest.raises(SourceError, match="nonsense"):
        build("<p>X</p>", files=files, config=PDF)


def test_without_the_extra_the_message_says_what_to_install(build, monkeypatch):
    monkeypatch.setattr("tei_static.ebooks.feature.find_spec", lambda name: None)
    with pytest.raises(UsageError, match=r"tei-static\[pdf\]"):
        build("<p>X</p>", config=PDF)

import csv
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tei_static.diagnostics import Report
from tei_static.ingest.markup import Proposed, read_markup
from tei_static.ingest.tagging.entities import Entity
from tei_static.ingest.tagging.gazetteer import read_gazetteer
from tei_static.ingest.tagging.marking import mark
from tei_static.ingest.tagging.names import Names
from tei_static.sources.project import open_project

REGISTER = """<listPerson>
<person xml:id="hester"><persName>Garland, Hester</persName>
<persName>Mrs. Garland</persName></person>
<person xml:id="ash"><persName>Captain Ash</persName><persName>Ash</persName></person>
<person xml:id="john1"><persName>John Pell</persName></person>
<person xml:id="john2"><persName>John Pell</persName></person>
<person xml:id="zoe"><persName>Zoë</persName></person></listPerson>
<listPlace><place xml:id="w"><placeName>Wendlesea</placeName></place>
<place xml:id="pell"><placeName>Pell</placeName></place></listPlace>
<listOrg><org xml:id="co"><orgName>Wendlesea Oil Company</orgName></org></listOrg>"""


def brief(text):
    """The body, with each new tag as [id:words]."""
    body = re.search(r"(?s)<body>(.*)</body>", text)[1]
    new = r'<(\w+) \w+="(?:[^"#]*#)?([^"]*)" resp="[^"]*" cert="\w+">(.*?)</\1>'
    return re.sub(new, r"[\2:\3]", body, flags=re.DOTALL)


@pytest.fixture
def edition(make_project, tei):
    return lambda body, **files: make_project(body, files={"lists/all.xml": tei(REGISTER), **files})


@pytest.mark.parametrize(
    "expected",
    [
        "<p>To [hester:Hester Garland], at [w:WENDLESEA].</p>",
        "<p>The [co:Wendlesea Oil Company] of [w:Wendlesea]’s harbour</p>",
        "<p>[hester:Hester\n   <lb/>Gar-\n<lb/>land] and [hester:Mrs Garland]</p>",
        '<p>[w:Wendle<pc force="weak">-</pc><fw>Wendlesea</fw><pb break="no"/>ſea]</p>',
        "<p>[ash:<hi>Captain</hi> Ash] and <hi>[w:Wendlesea]</hi></p>",
        "<p>[ash:<w>Captain</w> <w>Ash</w>] [zoe:<w>Zo&euml;</w>]</p>",
        "<p>[ash:<choice><abbr>Capt</abbr><expan>Captain</expan></choice> Ash]</p>",
        "<p>[hester:Hester<note>a note</note> Garland]<note>See [w:Wendlesea].</note></p>",
        "<p>&amp; &#x17F; [zoe:Zo&#235;] <!-- Wendlesea --> <del>Wendlesea</del></p>",
        "<p><persName>Hester <hi>Garland</hi></persName> <name>Port Wendlesea</name></p>",
        "<p>Ashes, an ash, Wendleseas, Ash<gap/></p><l>Hester</l><l>Garland</l>",
        "<p>[1803-11-14:14th of November, 1803]; [1803-11-14:Nov. 14,<lb/>1803]</p>",
        "<p>[1784-03-05:5. März 1784], [1790-07:juillet 1790], [--05-01:1 May], 3 may go</p>",
        "<p>in [1803:1803], 1803 casks, [1803-11-14:14/11/1803], <date>May 1803</date></p>",
    ],
)
def test_what_is_tagged_and_that_a_second_run_adds_nothing(edition, run, expected):
    project = edition(re.sub(r"\[[\w-]+:|\]", "", expected))
    assert run("tag", project, "--write").exit_code == 0
    once = (project / "doc.xml").read_text("utf-8")
    assert brief(once) == expected
    assert "Wrote 0 tags" in run("tag", project, "--write").stderr
    assert (project / "doc.xml").read_text("utf-8") == once


@pytest.mark.parametrize(
    ("body", "why"),
    [
        ("<p>Dear John Pell</p>", "may be John Pell (person, john1) or John Pell (person, john2)"),
        ("<p>Ash fell, and more ash.</p>", "or the ordinary word"),
        ("<p>Mr Ash-Smith</p>", "or part of a longer name"),
        ("<p><hi>Dear Hester</hi> Garland</p>", "a tag cannot go around it"),
        ("<p><![CDATA[to Wendlesea now]]></p>", "a tag cannot go around it"),
        ("<p>=1+1 on 3/4/1803</p>", "may be 1803-03-04 or 1803-04-03"),
        ("<p>31 February 1803</p>", "there is no such day"),
    ],
)
def test_doubts_go_to_the_proofing_report_untagged(edition, run, tmp_path, body, why):
    project = edition(body)
    result = run("tag", project, "--write", "--report", tmp_path / "doubts.csv")
    assert brief((project / "doc.xml").read_text()) == body
    _, row = csv.reader((tmp_path / "doubts.csv").read_text("utf-8-sig").splitlines())
    assert row[:2] == ["doc.xml", "5"] and why in row[3] and why in result.stderr
    assert not row[4].startswith("=")
    assert run("tag", project, "--report", tmp_path / "doubts.csv").exit_code == 2


def test_without_write_there_is_only_a_diff(edition, run):
    project = edition("\n<p>At Wendlesea</p>\n")
    before = (project / "doc.xml").read_bytes()
    assert run("tag", project / "doc.xml", "--resp", "#me").stdout.splitlines() == [
        *("--- doc.xml", "+++ doc.xml", "@@ -5,3 +5,3 @@", " <text><body>"),
        "-<p>At Wendlesea</p>",
        '+<p>At <placeName ref="lists/all.xml#w" resp="#me" cert="medium">'
        "Wendlesea</placeName></p>",
        *(" </body></text></TEI>", "\\ No newline at end of file"),
    ]
    assert (project / "doc.xml").read_bytes() == before


@pytest.mark.parametrize("encoding", ["utf-8-sig", "iso-8859-1", "utf-16"])
def test_no_other_byte_changes(edition, run, tei, encoding):
    text = f"<?xml version='1.0' encoding='{encoding.removesuffix('-sig')}'?>\n"
    text = (text + tei("<p  rend = 'x'>é\n&#233; Zoë<lb /></p >")).replace("\n", "\r\n")
    project = edition(None, **{"lists/a.xml": text.encode(encoding)})
    run("tag", project, "--write", "--resp", "#me")
    tagged = text.replace(
        "Zoë", '<persName ref="all.xml#zoe" resp="#me" cert="medium">Zoë</persName>'
    )
    assert (project / "lists/a.xml").read_bytes() == tagged.encode(encoding)


def test_included_parts_are_tagged_in_their_own_files(edition, run):
    part = '<t:p xmlns:t="http://www.tei-c.org/ns/1.0">At Wendlesea</t:p>'
    project = edition('<xi:include href="part.xml"/>', **{"part.xml": part})
    run("tag", project, "--write")
    assert "Wendlesea</t:placeName></t:p>" in (project / "part.xml").read_text()


def test_a_broken_register_stops_all_tagging(edition, run):
    project = edition("<p>Wendlesea</p>", **{"more.xml": "<TEI><oops></TEI>"})
    assert run("tag", project, "--write").exit_code == 1
    assert "placeName" not in (project / "doc.xml").read_text()


def test_a_gazetteer_adds_names_and_spellings(edition, run):
    rows = "name,type,id,variants\nWendlesea,place,w,The Rock\n長崎,place,https://example.org/#n,\nR&D,org,,"
    project = edition("<p>The Rock 在長崎港 R&amp;D</p>", **{"names.csv": rows})
    run("tag", project, "--names", project / "names.csv", "--write")
    text = (project / "doc.xml").read_text("utf-8")
    assert brief(text) == "<p>[w:The Rock] 在[n:長崎]港 [R&amp;D:R&amp;D]</p>"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ('name,type,id,variants\n"Köln, Dom",place,k,Cöln|Cologne\n', "utf-8"),
        ('Name;Type;ID;Variants\r\nKöln, Dom;Place;k;"Cöln; Cologne"\r\n;;;\r\n', "utf-8-sig"),
        ('sep=;\r\nid;name;type;variants\r\nk;Köln, Dom;town;"Cöln\nCologne"', "cp1252"),
        (
            "My places\t\t\n\nPlace\tKey\tVariant 1\tVariant 2\nKöln, Dom\tk\tCöln\tCologne",
            "utf-16",
        ),
    ],
)
def test_a_gazetteer_is_read_as_spreadsheets_save_it(tmp_path, text, encoding):
    (file := tmp_path / "names.csv").write_bytes(text.encode(encoding))
    found = read_gazetteer(file, report := Report())
    assert found == [Entity("place", ("Köln, Dom", "Cöln", "Cologne"), key="k")]
    assert [each.code for each in report] == ["encoding-guessed"] * (encoding == "cp1252")


@pytest.mark.parametrize(
    ("rows", "says"),
    [
        ("Wendlesea,place", "names.csv:1: error: no row heads a column 'name'"),
        ("place,Wendlesea\nperson,Ash", "no row heads a column 'name'"),
        ("name,type\n", "this file gives no names"),
        ("name\nWendlesea", "no column says what is named"),
        ("name,type\n\nSwift,ship", "names.csv:3: warning: the type 'ship' is unknown"),
        ("name,type\nPell, John,person", "names.csv:2: warning: this row has more cells"),
        ('name,type\n"Pell,person\nAsh,person', "names.csv:2: error: a quotation mark opens"),
    ],
)
def test_a_faulty_gazetteer_is_named_with_its_line(edition, run, rows, says):
    project = edition("<p/>", **{"names.csv": rows})
    assert says in run("tag", project, "--names", project / "names.csv").stderr


PIECES = st.recursive(
    st.sampled_from(
        ["Captain", "Ash", " ", " ", "\r\n", "-", "<lb/>", '<pb break="no"/>', "A&#115;h", "1 May"]
    ),
    lambda inner: st.builds(
        lambda name, parts: f"<{name}>{''.join(parts)}</{name}>",
        st.sampled_from(["hi", "w", "note", "choice", "corr", "name", "l"]),
        st.lists(inner, max_size=4),
    ),
)


@pytest.fixture(scope="module")
def project(make_project):
    return open_project(make_project())


@given(st.lists(PIECES, max_size=12))
def test_tagging_only_inserts_and_is_done_after_one_run(project, tei, pieces):
    names = Names([Entity("person", ("Captain Ash", "Ash"))])

    def tagged(text):
        markup = read_markup(Proposed(project, {"a.xml": text.encode()}), "a.xml", Report())
        return mark(markup, names, dates=True, resp="#me").text

    text = tei(f"<p>Ash, {' '.join(pieces)}</p>")
    once = tagged(text)
    assert re.sub(r"</?(persName|date)[^>]*>", "", once) == text != once
    assert tagged(once) == once

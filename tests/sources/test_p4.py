import pytest
from lxml import etree

from tei_static.sources.documents import documents


def p4(body):
    return f"<TEI.2><teiHeader/>\n<text><body>{body}</body></text></TEI.2>"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('<div1 id="a" lang="la"/>', '<div1 xml:id="a" xml:lang="la"/>'),
        ("<div0/>", "<div/>"),
        ('<ref target="a b"/>', '<ref target="#a #b"/>'),
        ('<sp who=" a "/>', '<sp who="#a"/>'),
        ('<ref target="b.xml#a"/>', '<ref target="b.xml#a"/>'),
        ('<xref url="https://a.org/">a</xref>', '<ref target="https://a.org/">a</ref>'),
        ('<xptr from="ID (a)"/>', '<ptr target="#a"/>'),
        ('<date value="1818"/>', '<date when="1818"/>'),
        ('<delSpan to="a"/>', '<delSpan spanTo="#a"/>'),
        ('<witList><witness sigil="A"/></witList>', '<listWit><witness xml:id="A"/></listWit>'),
        ('<sic corr="the">teh</sic>', "<choice><sic>teh</sic><corr>the</corr></choice>"),
        (
            '<expan abbr="Dr">Doctor</expan>',
            "<choice><abbr>Dr</abbr><expan>Doctor</expan></choice>",
        ),
        ('<gap desc="torn"/>', "<gap><desc>torn</desc></gap>"),
    ],
)
def test_p4_is_read_as_p5(folder, old, new):
    converted = folder.load(p4(old)).find("body")
    etree.strip_attributes(converted, "data-generated")
    written = etree.tostring(converted).decode().partition(">")[2]
    assert written == f"{new}</body>"


def test_a_figures_entity_is_its_image(folder):
    doctype = '<!DOCTYPE TEI.2 [<!NOTATION png SYSTEM "png"><!ENTITY a SYSTEM "a.png" NDATA png>]>'
    assert folder.load(doctype + p4('<figure entity="a"/>')).find("graphic").get("url") == "a.png"


def test_converted_elements_keep_their_lines(folder):
    loaded = folder.load(p4('<p id="a"/>\n<sic id="a" corr="b">c</sic>'))
    assert loaded.said == [("repeated-id", "doc.xml:3")]


def test_a_p4_corpus_has_a_document_a_member(folder):
    loaded = folder.load(f"<teiCorpus.2><teiHeader/>{p4('<p>a</p>') * 2}</teiCorpus.2>")
    assert [document.name for document in documents(loaded.source)] == ["doc-1", "doc-2"]

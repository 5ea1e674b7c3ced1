"""No text is lost or repeated, however the page breaks fall."""

import itertools
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

MARKS = st.sampled_from(
    ["WORD", "WORD ", "<pb/>", "<pb/><pb/>", '<pb ed="other" n="7"/>', "<lb/>", '<lb break="no"/>']
)
PHRASES = [
    '<hi rend="italic">{}</hi>',
    '<seg xml:id="ID">{}</seg>',
    '<ref target="https://example.org/">{}</ref>',
    "<del>{}</del>",
    "<supplied>{}</supplied>",
    "<fw>{}</fw>",
    "<unheardOf>{}</unheardOf>",
    "<choice><sic>{}</sic><corr>{}</corr></choice>",
    "<app><lem>{}</lem><rdg>{}</rdg></app>",
    "<note>[{}]</note>",
]
BLOCKS = [
    "<p>{}</p>",
    "<lg><l>{}</l><pb/><l>{}</l></lg>",
    "<list><head>{}</head><item>{}</item><pb/><item>{}</item></list>",
    "<table><row><cell>{}</cell><pb/><cell>{}</cell></row><pb/><row><cell>{}</cell></row></table>",
    "<sp><speaker>{}</speaker><p>{}</p></sp>",
    "<pb/>",
]


def filled(shapes, inside):
    return st.sampled_from(shapes).flatmap(
        lambda shape: st.tuples(*[inside] * shape.count("{}")).map(lambda x: shape.format(*x))
    )


def several(strategy):
    return st.lists(strategy, min_size=1, max_size=3).map("".join)


phrases = st.recursive(
    several(MARKS), lambda inner: several(inner | filled(PHRASES, inner)), max_leaves=6
)
bodies = several(filled(["<div>{}</div>"], several(filled(BLOCKS, phrases))))


def numbered(body):
    count = itertools.count(1)
    return re.sub("WORD|ID", lambda m: f"{m[0][0].lower()}{next(count)}x", body)


def words(text):
    return re.findall(r"w\d+x", text)


def shown(site, urls, test):
    return [
        word
        for url in urls
        for text in site.select(url, ".edition-text")
        for word in words("".join(text.xpath(f".//text()[not(ancestor::*/@data-generated)]{test}")))
    ]


@given(bodies.map(numbered))
def test_every_word_stands_once_and_in_order(build, body):
    site = build(f"<pb/>{body}")
    without_notes = body
    while "<note>" in without_notes:
        without_notes = re.sub(r"<note>((?!<note>).)*?</note>", "", without_notes)
    for urls in (site.pages, site.sections):
        assert sorted(shown(site, urls, "")) == sorted(words(body))
        assert shown(site, urls, "[not(ancestor::tei-note)]") == words(without_notes)
        ids = [id_ for url in urls for id_ in site.html(url).xpath("//@id") if id_[0] == "i"]
        assert sorted(filter(re.compile(r"i\d+x").fullmatch, ids)) == sorted(
            re.findall(r"i\d+x", body)
        )


def pages(site):
    return [site.text(url) for url in site.pages]


def test_an_element_that_is_cut_is_opened_again_without_its_id(build):
    site = build('<pb n="1"/><p xml:id="p"><hi rend="bold">har<pb n="2" break="no"/>bour</hi></p>')
    assert pages(site) == ["har", "bour"]
    assert [len(site.select(url, "tei-p tei-hi")) for url in site.pages] == [1, 1]
    assert [len(site.select(url, "#p")) for url in site.pages] == [1, 0]
    assert site.text(site.sections[0]) == "harbour"


def test_two_breaks_in_a_row_make_an_empty_page(build):
    assert pages(build("<pb/><p>One<pb/><pb/>Three</p>")) == ["One", "", "Three"]


def test_text_before_the_first_break_is_on_the_first_page(build):
    assert pages(build("<p>Before <pb/>one<pb/>two</p>")) == ["Before one", "two"]


def test_a_break_on_both_sides_of_a_choice_is_one_page(build):
    site = build("<pb/><p><choice><sic>hr<pb/>bor</sic><corr>har<pb/>bour</corr></choice></p>")
    assert len(site.pages) == 2


@pytest.mark.parametrize(
    ("config", "labels"), [({}, ["1", "2"]), ({"page_edition": "Q"}, ["A1", "A2"])]
)
def test_one_edition_makes_the_pages(build, config, labels):
    body = '<p><pb n="1"/><pb ed="Q" n="A1"/>a <pb ed="Q" n="A2"/>b <pb n="2"/>c</p>'
    site = build(body, config=config)
    assert [page["label"] for page in site.document["pages"]] == labels
    assert site.select(site.sections[0], ".mark[data-label]")


def test_a_note_stays_with_its_page_and_its_rest_with_the_next(build):
    site = build(
        '<pb n="1"/><p>One<note place="foot" xml:id="a" next="#b">Begun</note>'
        '<pb n="2"/>two<note place="foot" xml:id="b" prev="#a">ended.</note></p>'
    )
    assert [site.select(url, "tei-note")[0].text_content() for url in site.pages] == [
        "Begun",
        "ended.",
    ]
    (whole,) = site.select(site.sections[0], ".edition-note")
    assert "Begun ended." in whole.text_content()


def test_links_find_their_page_in_any_document(build, tei):
    other = tei('<pb n="1"/><p>One</p><pb n="2"/><p xml:id="far">Two</p>')
    site = build('<pb/><p><ref target="other.xml#far">See</ref></p>', files={"other.xml": other})
    (from_page,), (from_section,) = (
        site.select(urls[0], "tei-ref a") for urls in (site.pages, site.sections)
    )
    assert from_page.get("href") == "../../other/page/2.html#far"
    assert from_section.get("href") == "../../other/read/text.html#far"


def test_a_dead_link_is_a_warning_with_its_line(build):
    site = build('<p><ref target="#gone">See</ref></p>')
    (found,) = [each for each in site.diagnostics if each.code == "dead-pointer"]
    assert str(found.location) == "doc.xml:5"
    assert site.text(site.sections[0]) == "See"
    assert not site.select(site.sections[0], "tei-ref a[href]")

import re

from hypothesis import given
from hypothesis import strategies as st

from tei_static.views.addresses import distinct_slugs


@given(st.lists(st.text(max_size=80) | st.sampled_from(["CON", "1r", "1R", "..", "a-2", "a"])))
def test_names_are_distinct_and_safe_on_any_file_system(labels):
    names = distinct_slugs([label] for label in labels)
    assert len(set(names)) == len(labels)
    assert all(re.fullmatch(r"[a-z0-9_-]+", name) and name != "con" for name in names)


def test_addresses_survive_an_insertion(build):
    one = '<div xml:id="march"><pb n="2r"/><p>a</p></div><div><head>April</head><p>b</p></div>'
    before, after = build(one), build(f'<div><pb n="1v"/><head>New</head><p>c</p></div>{one}')
    assert before.sections == ["texts/doc/read/march.html", "texts/doc/read/april.html"]
    assert after.sections[1:] == before.sections
    assert after.pages[1:] == before.pages == ["texts/doc/page/2r.html"]


def test_a_very_long_division_is_split_further(build):
    site = build("<div><head>All</head>" + f"<p>{'word ' * 2000}</p>" * 20 + "</div>")
    assert len(site.sections) > 2
    assert sum(site.text(url).count("word") for url in site.sections) == 40_000


def test_contents_give_page_ranges(build):
    site = build(
        f'<div><pb n="1"/><head>March</head><p>{"wind " * 3000}<pb n="2"/>rain</p></div>'
        '<pb n="3"/><div><head>April</head><p>sun</p></div>'
    )
    rows = site.select(site.document["url"], ".contents li")
    assert [row.text_content().split() for row in rows] == [["March", "1–2"], ["April", "3"]]

import pytest

from tei_static.sources.names import TEI, tei


@pytest.mark.parametrize(
    "markup",
    [
        "<TEI><text><p>word</p></text></TEI>",
        '<TEI xmlns=""><text><p>word</p></text></TEI>',
        f'<t:TEI xmlns:t="{TEI}"><t:text><t:p>word</t:p></t:text></t:TEI>',
        f'<t:TEI xmlns:t="{TEI}"><text><p>word</p></text></t:TEI>',
        f'<TEI xmlns="{TEI}"><text><p xmlns="">word</p></text></TEI>',
    ],
)
def test_a_missing_or_prefixed_namespace_is_teis(folder, markup):
    loaded = folder.load(markup)
    assert (loaded.find("p").tag, loaded.said) == (tei("p"), [])


def test_a_misspelt_namespace_is_read_with_a_warning(folder):
    loaded = folder.load('<TEI xmlns="https://www.tei-c.org/ns/1.0/"><text><p/></text></TEI>')
    assert (loaded.find("p").tag, loaded.said) == (tei("p"), [("namespace", "doc.xml:1")])


@pytest.mark.parametrize("markup", ["<html/>", '<TEI xmlns="urn:other"/>'])
def test_another_root_is_refused(folder, markup):
    assert folder.load(markup).said == [("not-tei", "doc.xml:1")]


@pytest.mark.parametrize(
    ("body", "advice"),
    [
        ("<p>an <hi>open tag</p>", "Close <hi> first"),
        ("<p>Smith & Sons</p>", "Write &amp;"),
        ("<p>1 < 2</p>", "Write &lt;"),
        ("<p rend=italic/>", "straight quotation marks"),
        ("<p rend=“italic”/>", "straight quotation marks"),
        ('<p n="1" n="2"/>', "stands twice"),
        ("<p>\x0c</p>", "number 12"),
        ("<my:p/>", "xmlns:my"),
        ("<!-- a -- b -->", "two hyphens"),
    ],
)
def test_a_slip_is_one_error_that_says_what_to_do(folder, body, advice):
    loaded = folder.body(body)
    assert loaded.said == [("not-well-formed", "doc.xml:4")]
    assert advice in loaded.diagnostics[0].message


def test_all_errors_of_a_file_are_reported_at_once(folder):
    loaded = folder.body("<p>a & b</p>\n<p>fine</p>\n<p>c & d</p>\n<p><hi></p>")
    assert [place for _, place in loaded.said] == ["doc.xml:4", "doc.xml:6", "doc.xml:7"]


@pytest.mark.parametrize("content", ["", "\n", "plain words", "<TEI><text>cut sho"])
def test_an_empty_or_cut_file_is_an_error(folder, content):
    assert [code for code, _ in folder.load(content).said] == ["not-well-formed"]


def test_sgml_is_refused_by_name(folder):
    sgml = '<!DOCTYPE TEI.2 PUBLIC "-//TEI//DTD TEI Lite 1.0//EN">\n<TEI.2><text><p n=1>a</TEI.2>'
    assert folder.load(sgml).said == [("sgml", "doc.xml:1")]


def test_repeated_and_ill_formed_ids_are_warnings(folder):
    loaded = folder.body('<p xml:id="a">one</p>\n<p xml:id="a">two</p>\n<p xml:id="1 b"/>')
    assert loaded.said == [("repeated-id", "doc.xml:5"), ("ill-formed-id", "doc.xml:6")]
    assert loaded.source.ids["a"].text == "one"


def test_lines_beyond_65535_are_exact(folder):
    loaded = folder.body("<p>a</p>\n" * 70_000 + '<!-- <x> --><l xml:id="1"/>\n\n\n<p>b</p>')
    assert loaded.said == [("ill-formed-id", "doc.xml:70004")]


def test_named_characters_need_no_dtd(folder):
    doctype = '<!DOCTYPE TEI SYSTEM "https://example.invalid/tei.dtd">'
    loaded = folder.body('<p n="&eacute;">C&aelig;sar&mdash;&agr;&lt;</p>', doctype=doctype)
    assert (loaded.text, loaded.find("p").get("n"), loaded.said) == ("Cæsar—α<", "é", [])


def test_entities_come_from_the_subset_and_from_dtds_in_the_project(folder):
    files = {
        "dtd/a.dtd": '<!ENTITY % more SYSTEM "more.ent">%more;',
        "dtd/more.ent": '<!ENTITY name "Petrel"><!ENTITY one SYSTEM "../one.xml">',
        "one.xml": "\n<l>of &name;</l>",
    }
    doctype = '<!DOCTYPE TEI SYSTEM "dtd/a.dtd" [\n<!ENTITY ship "the\n<hi>&name;</hi>">]>'
    loaded = folder.body("<p>&ship;</p>\n<ab/>&one;", files, doctype)
    assert (loaded.text, loaded.said) == ("the Petrel of Petrel", [])
    places = [str(loaded.source.locate(loaded.find(name))) for name in ("ab", "l")]
    assert places == ["doc.xml:7", "one.xml:2"]
    assert b"&ship;" not in loaded.source.download()


def test_an_unknown_entity_stays_visible(folder):
    loaded = folder.body("<p>a &yogh2; b<![CDATA[ &c;]]><!-- &d; --></p>")
    assert (loaded.text, loaded.said) == ("a &yogh2; b &c;", [("unknown-entity", "doc.xml:4")])


def test_an_entity_that_holds_itself_is_an_error(folder):
    doctype = '<!DOCTYPE TEI [<!ENTITY a "&b;"><!ENTITY b "&a;">]>'
    assert folder.body("<p>&a;</p>", doctype=doctype).said == [("entity-loop", "doc.xml:4")]


@pytest.mark.parametrize(
    ("address", "code"),
    [
        ("../private.txt", "outside-project"),
        ("{uri}", "outside-project"),
        ("https://example.invalid/a.txt", "remote-file"),
    ],
)
def test_an_entity_from_outside_the_project_is_refused(folder, address, code):
    (private := folder.root.parent / "private.txt").write_text("private")
    doctype = f'<!DOCTYPE TEI [<!ENTITY a SYSTEM "{address.format(uri=private.as_uri())}">]>'
    assert folder.body("<p>&a;</p>", doctype=doctype).said == [(code, "doc.xml:4")]


def test_a_dtd_outside_the_project_is_not_read(folder):
    (folder.root.parent / "a.dtd").write_text('<!ENTITY a "private">')
    assert folder.body("<p>&a;</p>", doctype='<!DOCTYPE TEI SYSTEM "../a.dtd">').text == "&a;"

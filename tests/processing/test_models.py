"""Editors' own ODDs."""

import pytest

from tei_static import SourceError, UsageError


def spec(ident, models, mode="change"):
    return f'<elementSpec ident="{ident}" mode="{mode}">{models}</elementSpec>'


def shown(site):
    return " ".join(site.select(site.sections[0], ".edition-text")[0].text_content().split())


def failure(build, odd, **more):
    with pytest.raises(SourceError) as stopped:
        build('<p><hi n="x">a</hi></p>', odd=odd, **more)
    return stopped.value.diagnostics[-1]


def test_the_first_model_that_holds_applies_and_then_the_inherited(build):
    models = (
        '<model predicate="@n = 1" behaviour="omit"/><model output="print" behaviour="omit"/>'
        '<model predicate="@n &lt; 3" behaviour="inline" cssClass="low"/>'
    )
    body = '<p><supplied n="1">a</supplied><supplied n="2">b</supplied><supplied>c</supplied></p>'
    site = build(body, odd=spec("supplied", models))
    assert shown(site) == "b[c]"
    assert [each.text for each in site.select(site.sections[0], ".low")] == ["b"]


def test_replace_drops_the_inherited_models(build):
    odd = spec("supplied", '<model predicate="@n" behaviour="omit"/>', "replace")
    assert shown(build("<p><supplied>c</supplied></p>", odd=odd)) == "c"


def test_an_odd_can_extend_nothing(build):
    odd = '<TEI xmlns="http://www.tei-c.org/ns/1.0"><schemaSpec ident="a" source="none"/></TEI>'
    site = build("<p><supplied>c</supplied></p>", files={"a.odd": odd}, config={"odd": "a.odd"})
    assert shown(site).endswith("c")


def test_a_predicate_sees_the_whole_document_from_any_page(build):
    odd = spec(
        "p",
        '<model predicate="count(preceding::body | preceding-sibling::p) = 1" behaviour="omit"/>',
    )
    site = build("<pb/><p>a</p><pb/><p>b</p><pb/><p>c</p>", odd=odd)
    assert [site.text(url) for url in site.pages] == ["a", "", "c"]


def test_what_is_shown_twice_is_the_source_s_text_once(build):
    models = '<modelSequence><model behaviour="inline"/><model behaviour="block"/></modelSequence>'
    site = build('<p><hi xml:id="h">a</hi></p>', odd=spec("hi", models))
    assert (shown(site), site.text(site.sections[0])) == ("aa", "a")
    assert len(site.select(site.sections[0], "#h")) == 1


def test_renditions_of_model_and_source_reach_the_reader(build, page):
    models = (
        '<model predicate="@n" behaviour="inline" useSourceRendition="true">'
        "<outputRendition scope=\"before\">content: '*';</outputRendition></model>"
        '<model behaviour="inline"/>'
    )
    body = '<p><hi n="1" rend="bold" rendition="#r">a</hi><hi rend="bold">b</hi></p>'
    header = '<encodingDesc><tagsDecl><rendition xml:id="r" scheme="css">color: red</rendition>'
    site = build(body, odd=spec("hi", models), header=f"{header}</tagsDecl></encodingDesc>")
    page.goto(site.uri(site.sections[0]))
    script = """all => all.map(hi => [getComputedStyle(hi).fontWeight,
        getComputedStyle(hi).color == "rgb(255, 0, 0)",
        getComputedStyle(hi, "::before").content])"""
    assert page.eval_on_selector_all("tei-hi", script) == [
        ["700", True, '"*"'],
        ["400", False, "none"],
    ]


def test_a_model_can_be_for_another_namespace(build):
    odd = '<elementSpec ident="hi" ns="urn:x"><model behaviour="omit"/></elementSpec>'
    assert shown(build('<p><hi>a</hi><hi xmlns="urn:x">b</hi></p>', odd=odd)) == "a"


def test_a_template_s_parameters_stay_text(build):
    template = '<a xmlns="" href="https://x.test/?q=[[n]]" title="[[n]]" onclick="[[n]]">[[n]]</a>'
    model = f'<param name="n" value="@n"/><pb:template>{template}</pb:template>'
    odd = spec("hi", f'<model behaviour="pass-through">{model}</model>')
    site = build("<p><hi n='\"&lt;b&gt;&amp;'/></p>", odd=odd)
    (link,) = site.select(site.sections[0], ".edition-text a")
    assert dict(link.attrib) == {"href": "https://x.test/?q=%22%3Cb%3E%26", "title": '"<b>&'}
    assert link.text_content() == '"<b>&'
    assert "unsafe-template" in site.codes


def test_xquery_is_skipped_with_one_warning(build):
    odd = spec("hi", '<model predicate="util:document-name(.)" behaviour="omit"/>')
    site = build("<p><hi>a</hi><hi>b</hi></p>", odd=odd)
    assert [str(d.location) for d in site.diagnostics if d.code == "needs-xquery"] == ["test.odd:2"]
    assert shown(site) == "ab"


@pytest.mark.parametrize(
    ("predicate", "code"), [("@n = ", "bad-xpath"), ("xs:integer(@n)", "xpath-failed")]
)
def test_wrong_xpath_is_an_error_with_its_line(build, predicate, code):
    found = failure(build, spec("hi", f'\n<model predicate="{predicate}" behaviour="omit"/>'))
    assert (found.code, str(found.location)) == (code, "test.odd:3")


def test_a_python_file_s_failure_has_its_line(build):
    files = {"own.py": "def f(call):\n    1 / 0\nBEHAVIOURS = {'f': f}"}
    odd = spec("hi", '<model behaviour="f"/>')
    found = failure(build, odd, files=files, config={"python": ["own.py"]})
    assert (found.code, str(found.location)) == ("python-failed", "own.py:2")
    assert "doc.xml:5" in found.message


def test_a_missing_odd_is_a_wrong_setting(build):
    with pytest.raises(UsageError):
        build("<p>a</p>", config={"odd": "gone.odd"})


def test_doc_reads_nothing_outside_the_project(make_project, tmp_path):
    import tei_static

    model = "<model behaviour='text'><param name='content'>doc-available(@n)</param></model>"
    body = '<p><hi n="in.xml"/> <hi n="../out.xml"/></p>'
    project = make_project(body, odd=spec("hi", model), files={"in.xml": "<a/>"})
    (project.parent / "out.xml").write_text("<a/>")
    site = tei_static.build(project, tmp_path / "site", cache=False).output
    page = (site / "texts/doc/read/text.html").read_text("utf-8")
    assert page.index(">true<") < page.index(">false<")

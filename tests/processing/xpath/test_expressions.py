"""What expressions give, on either path."""

import pytest
from lxml import etree

from tei_static.processing.xpath import Compiler, Scope, SourceText, XPathFailure, string_value
from tei_static.sources.names import TEI

PARAMETERS = {"audience": "school", "depth": 2, "show": ["a", "b"], "names": {"A": "Ash"}}


def parse(body):
    source = f'<TEI xmlns="{TEI}"><text>{body}</text></TEI>'
    return etree.fromstring(source, etree.XMLParser(collect_ids=False))


def scope_of(root, **files):
    return Scope(root, lambda href: files.get(href.removesuffix(".xml")))


@pytest.fixture(params=[True, False], ids=["fast", "slow"])
def compiler(request):
    return Compiler(PARAMETERS, {}, fast=request.param)


def strings(compiler, text, body, **files):
    """The string values of what `text` selects from the first `p`."""
    root = parse(body)
    items = compiler.compile(text, {}).select(root.find(".//{*}p"), scope_of(root, **files))
    return [string_value(item) for item in items]


@pytest.mark.parametrize(
    ("body", "text", "expected"),
    [
        ('<p n="b"/>', "@n < 'm'", ["true"]),
        ('<p n="10" to="9"/>', "@n < @to", ["true"]),
        ('<p n="10"/>', "@n < 9", ["false"]),
        ('<p n="1e1"/>', "@n = 10", ["true"]),
        ('<p n="15"/>', "@n mod 5 = 0", ["true"]),
        ('<p n="15a"/>', "number(@n) mod 5 = 0", ["false"]),
        ('<p n="-5"/>', "@n mod 2, 5 mod -2", ["-1", "1"]),
        ("<p><hi>a</hi></p>", "tei:*, *:hi", ["a", "a"]),
        ("<p/>", "@n != 'a'", ["false"]),
        ("<p/>", "@n eq 'a'", []),
        ("<div><p/></div>", "count(ancestor::div) div 2, count(ancestor::*)", ["0.5", "3"]),
        ("<p><mod>a</mod><div>b</div></p>", "mod, div, count(parent::text)", ["a", "b", "1"]),
        ("<p>a<hi>b<hi>c</hi>d</hi>e<!--x-->f</p>", "concat(., '')", ["abcdef"]),
        ("<p>a<!--x-->b</p>", "text()", ["a", "b"]),
        ("<p>a<!--x--><?y z?><lb/></p>", "node()", ["a", ""]),
        ("<p> a\u00a0 b </p>", "normalize-space()", ["a\u00a0 b"]),
        ('<p n="1"><hi>a</hi></p>', "concat(hi[1], @n), (.., @n)[2]", ["a1", "1"]),
        ("<p><q><q><s>1</s></q><s>2</s></q></p>", ".//q/s", ["1", "2"]),
        ('<pb n="1"/><pb n="2"/><p/>', "preceding::pb[1]/@n, (preceding::pb)[1]/@n", ["2", "1"]),
        ('<p rend="red big"/>', "contains-token(@rend, 'big')", ["true"]),
        ('<p rend="bigger"/>', "tokenize(@rend) = 'big'", ["false"]),
        ("<p>aba</p>", "translate(., 'aab', 'xy')", ["xx"]),
        ('<p when="1791-03-07"/>', "format-date(xs:date(@when), '[D] [MNn]')", ["7 March"]),
        ('<p when="1-2"/>', "string-join(reverse(tokenize(@when, '-')), '.') || '!'", ["2.1!"]),
        ("<p/>", "[1, (2.50, 3e0), [true()]]", ["1", "2.5", "3", "true"]),
        ("<p/>", "let $f := function($x as xs:integer) { $x + 1 } return $f(2)", ["3"]),
        ("<p/>", "'(: kept :)' (: dropped (: util:eval() :) :)", ["(: kept :)"]),
        ("<p/>", "$parameters?audience, $parameters('depth')", ["school", "2"]),
        ("<p/>", "$parameters?('show'), $parameters?missing, $mode", ["a", "b"]),
        ('<p who="A"/>', "$parameters?names?(@who)", ["Ash"]),
        ('<s n="1">a</s><s n="2">b</s><p n="2"/>', "//s[@n = $parameters?root/@n]", ["b"]),
        ("<head>H</head><p/>", "root($parameters?root)//head, $get(.)/../head", ["H", "H"]),
        ('<s xml:id="a">1</s><s xml:id="a">2</s><p ref="#a"/>', "id(substring(@ref, 2))", ["1"]),
        ('<s xml:id="a">1</s><s xml:id="b">2</s><p key="b c a"/>', "id(@key)", ["1", "2"]),
        ("<p/>", "parse-xml('<a>x<b>y<c/>z</b></a>')/* ! string()", ["xyz"]),
    ],
)
def test_xpath_three(compiler, body, text, expected):
    assert strings(compiler, text, body) == expected


@pytest.mark.parametrize(
    ("body", "text", "says"),
    [
        ("<p>a<lb/>b</p>", "contains(text(), 'a')", "more than one item"),
        ('<p n="iv"/>', "@n = 4", "'iv' is not a number"),
        ('<p n="iv"/>', "@n mod 5 = 0", "is not a number"),
        ('<p n="["/>', "matches('a', @n)", "regular expression"),
        ("<p/>", "doc('missing.xml')", "cannot read 'missing.xml'"),
        ("<p/>", "parse-xml('<!DOCTYPE a [<!ENTITY e \"x\">]><a>&e;</a>')", "DOCTYPE"),
        ("<p/>", "let $f := function($f) { $f($f) } return $f($f)", "recursion"),
    ],
)
def test_what_fails_on_a_document_is_an_xpath_failure(compiler, body, text, says):
    with pytest.raises(XPathFailure, match=says):
        strings(compiler, text, body)


def test_nodes_come_back_as_the_source_has_them(compiler):
    root = parse("<p>a<hi/>b</p>")
    paragraph = root[0][0]
    selected = compiler.compile("node(), /", {}).select(paragraph, scope_of(root))
    hi = paragraph[0]
    assert selected == [SourceText(paragraph, False), hi, SourceText(hi, True), root]


def test_doc_reads_through_the_scope_and_id_looks_in_that_document(compiler):
    people = parse('<person xml:id="ash">Captain Ash</person>')
    text = "id(@key, doc('people.xml')), id(@key), doc-available('places.xml')"
    assert strings(compiler, text, '<p key="ash"/>', people=people) == ["Captain Ash", "false"]


def test_an_element_of_a_loaded_document_has_its_own_root(compiler):
    root, other = parse("<head>mine</head>"), parse("<head>theirs</head>")
    scope, heads = scope_of(root), compiler.compile("//head", {})
    assert [heads.select(top[0], scope)[0].text for top in (root, other)] == ["mine", "theirs"]


def test_prefixes_are_those_of_the_odd_and_the_default_is_always_tei(compiler):
    root = parse('<p><x:mark xmlns:x="urn:x"/></p>')
    expression = compiler.compile("name(self::p/y:mark)", {"y": "urn:x", "": "urn:other"})
    assert expression.select(root[0][0], scope_of(root)) == ["x:mark"]


def test_selected_items_keep_their_types_as_variables(compiler):
    root = parse('<p n="3">a<hi>b</hi>c</p>')
    paragraph, scope = root[0][0], scope_of(root)
    sources = {"flag": "@n = '4'", "depth": "count(ancestor::*)", "n": "@n", "content": "node()"}
    values = {k: compiler.compile(v, {}).select(paragraph, scope) for k, v in sources.items()}
    text = "not($flag) and $depth eq 2 and $n > 2 and $content[3]/preceding-sibling::hi = 'b'"
    assert compiler.compile(text, {}, values).test(paragraph, scope, values)
    content = compiler.compile("$content", {}, values).select(paragraph, scope, values)
    assert content == values["content"]


def test_generated_ids_are_the_same_in_every_build(compiler):
    first, second = (strings(compiler, "(., ..) ! generate-id()", "<p/>") for _ in range(2))
    assert first == second
    assert len(set(first)) == 2


def test_a_projects_functions_take_and_give_plain_python():
    seen = []

    def note_down(*arguments):
        seen.extend(arguments)
        return [arguments[0], 2, None, "x"]

    root = parse('<p n="1"/>')
    paragraph = root[0][0]
    compiler = Compiler({}, {"note_down": note_down})
    expression = compiler.compile("my:note-down(., @n, @to, (1, 1.5, true()))", {"my": "urn:my"})
    assert seen == []
    assert expression.select(paragraph, scope_of(root)) == [paragraph, "2", "x"]
    assert seen == [paragraph, "1", None, [1, 1.5, True]]
    assert strings(compiler, "@n => note-down()", '<p n="1"/>') == ["1", "2", "x"]


def test_a_projects_function_that_raises_is_named():
    compiler = Compiler({}, {"roman": lambda n: int(n)})
    with pytest.raises(XPathFailure, match=r"roman\(\) failed: ValueError"):
        strings(compiler, "roman(@n)", '<p n="x"/>')

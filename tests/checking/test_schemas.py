import pytest

from tei_static.checking import schemas
from tei_static.checking.schemas import Validator
from tei_static.diagnostics import Report
from tei_static.sources.project import open_project

SCH = 'xmlns:s="http://purl.oclc.org/dsdl/schematron"'
RNG = f"""<grammar xmlns="http://relaxng.org/ns/structure/1.0" {SCH} ns="http://www.tei-c.org/ns/1.0"
  datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes">{{}}</grammar>"""
FILES = {
    "schema/main.rng": RNG.format("""<include href="parts/p.rng"/><start><element name="TEI">
      <zeroOrMore><ref name="p"/></zeroOrMore></element></start>
      <s:ns prefix="t" uri="http://www.tei-c.org/ns/1.0"/>"""),
    "schema/parts/p.rng": RNG.format("""<define name="p"><element name="p">
      <optional><attribute name="n"><data type="integer"/></attribute></optional>
      <optional><attribute name="xml:id"><data type="ID"/></attribute></optional><text/>
      <s:pattern><s:rule context="t:p[@n]"><s:report test="@n eq '13'" role="warning">Unlucky
      <s:name/></s:report></s:rule></s:pattern></element></define>"""),
}
CONFIG = {"schemas": ["schema/main.rng"]}


def source(body, model=None):
    """The body is on line 2."""
    start = f'<?xml-model href="{model}"?>' if model else ""
    return f'{start}<TEI xmlns:xi="http://www.w3.org/2001/XInclude">\n{body}</TEI>'


@pytest.fixture
def validate(make_project):
    def run(files, config=None):
        validator = Validator(open_project(make_project(files=FILES | files, config=config)))
        report = Report()
        for path in files:
            if path.endswith("doc.xml"):
                validator.validate(path, report)
        return [(f"{d.severity} {d.code} {d.location}", d.message) for d in report]

    return run


@pytest.mark.parametrize(
    ("model", "config"),
    [
        (None, CONFIG),
        ("schema/main.rng", None),
        ("schema/main.rnc", None),
        ("schema/main.rng", CONFIG),
        ("https://example.invalid/all.rng", CONFIG),
        ("https://example.invalid/main.rng", {"url_map": {"https://example.invalid/": "schema/"}}),
    ],
)
def test_grammar_and_embedded_rules_are_both_run(validate, model, config):
    found = validate({"doc.xml": source('<p n="x"/>\n<p n="13"/>\n<p><hi/></p>', model)}, config)
    assert [place for place, _ in found] == [
        "error invalid doc.xml:2",
        "error invalid doc.xml:4",
        "warning schematron doc.xml:3",
    ]
    assert found[0][1].startswith('<p> does not allow n="x"')
    assert found[1][1].startswith("<hi> is not allowed: the schema has no such element")
    assert found[2][1] == "Unlucky p (schema/main.rng)"


def test_a_fault_in_an_included_file_is_placed_there(validate):
    files = {"doc.xml": source('<p/><xi:include href="a.xml"/>'), "a.xml": '\n\n<p n="x"/>'}
    assert [place for place, _ in validate(files, CONFIG)] == ["error invalid a.xml:3"]


def test_a_repeated_id_is_left_to_the_loader(validate):
    assert validate({"doc.xml": source('<p xml:id="a"/><p xml:id="a"/>')}, CONFIG) == []


def test_a_remote_schema_is_reported_once_with_what_to_do(validate):
    text = source("<hi/>", "https://example.invalid/all.rng")
    [(place, message)] = validate({"doc.xml": text, "second-doc.xml": text})
    assert place == "note schema-not-checked doc.xml:1"
    assert "'schemas' in config.yml" in message


@pytest.mark.parametrize(
    ("schema", "place"),
    [
        (None, "error missing-file config.yml:3"),
        ("<grammar", "error not-well-formed a.rng:1"),
        (RNG.format('<start><ref name="gone"/></start>'), "error bad-schema a.rng"),
        (RNG.format('<include href="../../a.rng"/>'), "error outside-project a.rng:2"),
        (RNG.format('<include href="https://example.invalid/a"/>'), "error remote-file a.rng:2"),
        (RNG.format('<include href="a.rng"/>'), "error bad-schema a.rng"),
        ("<schema/>", "warning schema-not-checked config.yml:3"),
    ],
)
def test_a_schema_that_cannot_be_used_is_never_passed_in_silence(validate, schema, place):
    files = {"doc.xml": source("")} | ({"a.rng": schema} if schema else {})
    [(found, message)] = validate(files, {"schemas": ["a.rng"]})
    assert found == place and "tei-static-" not in message


def test_a_schema_is_compiled_once_a_run_and_never_by_a_build(validate, build, monkeypatch):
    compiled, grammar = [], schemas.Grammar
    monkeypatch.setattr(schemas, "Grammar", lambda *a: compiled.append(a[0]) or grammar(*a))
    validate({"doc.xml": source(""), "second-doc.xml": source("")}, CONFIG)
    build("<p>a</p>", files=FILES, config=CONFIG)
    assert compiled == ["schema/main.rng"]


def rule(context, test="false()", says="<s:name/>", more=""):
    return f'<s:rule context="{context}">{more}<s:assert test="{test}">{says}</s:assert></s:rule>'


def pattern(*rules, attributes=""):
    return f"<s:pattern {attributes}>{''.join(rules)}</s:pattern>"


VALUE = '<s:value-of select="."/>'


@pytest.mark.parametrize(
    ("patterns", "expected"),
    [
        (pattern(rule("t:p[@n = 1]", says="one"), rule("t:p", says="other")), ["2 one", "3 other"]),
        (pattern(rule("t:p/t:hi | t:gone")), ["3 hi"]),
        (pattern(rule("t:*[@rend]")), ["3 hi"]),
        (pattern(rule("t:p", "not(../t:p[@n > current()/@n])")), ["2 p"]),
        (pattern(rule("t:p", "not(self::p or child::text()[. = 'z'] or attribute::z)")), []),
        (pattern(rule("(t:gone | t:p)/t:hi[@rend]"), rule("//@n", ". = 1")), ["3 hi", "3 n"]),
        (pattern(rule("/", "t:gone", "root")), ["1 root"]),
        (pattern(rule("t:p/@n", "current() = 1", f"<s:name/>={VALUE}")), ["3 n=2"]),
        (pattern(rule("t:p//text()", "not(matches(., '\\s$'))", VALUE)), ["3 b"]),
        (pattern(rule("@rend", ". = doc('list.xml')//@v", VALUE)), ["3 x"]),
        (
            '<s:let name="all" value="count(t:TEI/t:p)"/>'
            + pattern(rule("t:p", "$n lt $all", more='<s:let name="n" value="number(@n)"/>')),
            ["3 p"],
        ),
        (
            pattern(rule("$what"), attributes='abstract="true" id="a"')
            + pattern('<s:param name="what" value="t:hi"/>', attributes='is-a="a"'),
            ["3 hi"],
        ),
        (
            pattern(
                '<s:rule abstract="true" id="a"><s:report test="@rend">ext</s:report></s:rule>',
                '<s:rule context="t:hi"><s:extends rule="a"/></s:rule>',
            ),
            ["3 ext"],
        ),
    ],
)
def test_schematron(validate, patterns, expected):
    schema = (
        f'<s:schema {SCH}><s:ns prefix="t" uri="http://www.tei-c.org/ns/1.0"/>{patterns}</s:schema>'
    )
    text = source('<p n="1">a</p>\n<p n="2"><hi rend="x">b </hi></p>', "a.sch")
    found = validate({"doc.xml": text, "a.sch": schema, "list.xml": '<a v="y"/>'})
    assert [f"{place[-1]} {said.removesuffix(' (a.sch)')}" for place, said in found] == expected


def test_a_rule_that_cannot_run_is_named_and_the_others_still_run(validate):
    schema = f"<s:schema {SCH}>\n{pattern(rule('*', 'key(1, 2)'))}{pattern(rule('/*'))}</s:schema>"
    found = validate({"doc.xml": source("", "a.sch"), "a.sch": schema})
    assert [place for place, _ in found] == [
        "note rule-not-checked a.sch:2",
        "error schematron doc.xml:1",
    ]


def test_teis_own_schema_runs(check, places, shared):
    files = {"simple.rng": (shared / "schemas" / "tei_simplePrint.rng").read_bytes()}
    body = '<p>a</p>\n<p subtype="a"><foo/></p>\n<p><date when="1818" from="1817">a</date></p>'
    found = places(check(body, files=files, config={"schemas": ["simple.rng"]}))
    assert {("invalid", "doc.xml:6"), ("schematron", "doc.xml:7")} <= set(found)
    assert all(place != "doc.xml:5" for _, place in found)


def test_ignore_silences_a_schemas_errors_but_not_a_broken_file(check, places):
    config = CONFIG | {"ignore": ["invalid", "bad-date", "not-well-formed"]}
    found = check('<p><date when="x">a</date></p>', files=FILES | {"b.xml": "<TEI>"}, config=config)
    assert places(found) == [("not-well-formed", "b.xml:1")]

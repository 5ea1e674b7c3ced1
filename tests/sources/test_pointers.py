import pytest

from tei_static.sources.pointers import Pointer, Pointers

PREFIXES = (
    '<prefixDef ident="psn" matchPattern="([a-z]+)" replacementPattern="../people.xml#$1"/>'
    '<prefixDef ident="gnd" matchPattern="(\\p{Nd}+)" replacementPattern="https://a.org/$1"/>'
    '<prefixDef ident="run" matchPattern="(.+)" replacementPattern="javascript:$1"/>'
)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("#a", Pointer(path="in/doc.xml", fragment="a")),
        ("b.xml#x%C3%A9", Pointer(path="in/b.xml", fragment="xé")),
        ("..\\img\\a b.png", Pointer(path="img/a b.png")),
        ("psn:ash", Pointer(path="people.xml", fragment="ash")),
        ("gnd:12", Pointer(url="https://a.org/12")),
        ("doi:10.1/a", Pointer(url="https://doi.org/10.1/a")),
        ("//a.org/b#c", Pointer(url="https://a.org/b#c")),
        ("https://old.org/b.xml#c", Pointer(path="in/b.xml", fragment="c")),
        ("psn:ASH", Pointer(problem="malformed")),
        ("#", Pointer(problem="malformed")),
        ("http://", Pointer(problem="malformed")),
        ("org:ash", Pointer(problem="undeclared-prefix")),
        ("Java\tScript:alert(1)", Pointer(problem="unsafe")),
        ("run:alert(1)", Pointer(problem="unsafe")),
        ("../../a.xml", Pointer(problem="outside-project")),
        ("C:\\Users\\a.png", Pointer(problem="outside-project")),
    ],
)
def test_where_a_pointer_leads(folder, value, expected):
    files = {"config.yml": "url_map: {'https://old.org/': in/}"}
    loaded = folder.load(folder.tei("<p/>", PREFIXES), files, "in/doc.xml")
    assert Pointers(loaded.source, loaded.files).resolve(loaded.find("p"), value) == expected


def test_xml_base_moves_files_but_not_ids(folder):
    loaded = folder.body('<p xml:base="scans/" xml:id="a"/>')
    pointers, p = Pointers(loaded.source, loaded.files), loaded.find("p")
    assert pointers.resolve(p, "1.png").path == "scans/1.png"
    assert pointers.element(p, "#a") is p

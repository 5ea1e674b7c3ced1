"""Whatever happens to a source or a pointer, the answer is a value or a diagnostic."""

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tei_static.sources.documents import documents
from tei_static.sources.pointers import Pointers

QUICK = settings(
    max_examples=300,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
FILES = {
    "doc.xml": """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE TEI SYSTEM "a.dtd" [<!ENTITY a "<hi>é</hi>"><!ATTLIST p n CDATA "1">]>
<TEI xmlns:xi="http://www.w3.org/2001/XInclude" xml:base="./"><teiHeader/><text xml:id="t">
<p>&a;&b;&mdash;</p><xi:include href="part.xml" xpointer="xpointer(//*[@n])element(/1/1)"/>
<xi:include href="part.xml" parse="text" encoding="utf-8" fragid="line=0,1">
<xi:fallback/></xi:include><xi:include href="old.xml"/></text></TEI>""",
    "a.dtd": '<!ENTITY % c "x"><!ENTITY b SYSTEM "part.xml">',
    "part.xml": '<div xml:lang="de"><p n="1"><![CDATA[<]]></p><!-- c --></div>',
    "old.xml": '<TEI.2 id="o"><text><sic corr="a" resp="b c">d</sic></text></TEI.2>',
}
SIGNS = [*"<>&\"'%;#/\\:()[]{}=* \n\0", "%00", "..", "&#0;", "<!--", "]]>", "xml:", "é", "\ufeff"]
PIECES = st.one_of(st.sampled_from(SIGNS).map(str.encode), st.binary(max_size=3))
EDITS = st.tuples(
    st.sampled_from(["doc.xml", "doc.xml", *FILES]), st.integers(0, 999), st.integers(0, 9), PIECES
)


def test_the_undamaged_source_loads(folder):
    assert folder.load(FILES["doc.xml"], FILES).text.startswith("é<—<")


@QUICK
@given(edits=st.lists(EDITS, min_size=1, max_size=3))
def test_a_damaged_source_loads_or_says_why_not(folder, edits):
    files = {name: text.encode() for name, text in FILES.items()}
    for name, at, length, piece in edits:
        at %= len(files[name]) + 1
        files[name] = files[name][:at] + piece + files[name][at + length :]
    loaded = folder.load(files["doc.xml"], files)
    if loaded.source:
        assert all(document.download() for document in documents(loaded.source))
    else:
        assert any(found.severity == "error" for found in loaded.diagnostics)
    assert all(found.location.path in FILES for found in loaded.diagnostics)


WORDS = [*SIGNS[:-9], "..", "../", "%00", "%2e", "a", "psn:", "http:", "file:", "//", "$1", "(.+)"]
VALUES = st.lists(st.sampled_from(WORDS), max_size=6).map("".join)


@QUICK
@given(value=VALUES, base=VALUES, pattern=VALUES, replacement=VALUES)
def test_a_damaged_pointer_never_leaves_the_project(folder, value, base, pattern, replacement):
    loaded = folder.load(folder.tei("<p/>", '<prefixDef ident="psn"/>'))
    loaded.find("p").set("{http://www.w3.org/XML/1998/namespace}base", base.replace("\0", ""))
    loaded.find("prefixDef").set("matchPattern", pattern.replace("\0", "") or "(.*)")
    loaded.find("prefixDef").set("replacementPattern", replacement.replace("\0", ""))
    pointer = Pointers(loaded.source, loaded.files).resolve(loaded.find("p"), value)
    assert sum(part is not None for part in (pointer.url, pointer.path, pointer.problem)) == 1
    if pointer.path:
        assert loaded.files.absolute(pointer.path).is_relative_to(folder.root)

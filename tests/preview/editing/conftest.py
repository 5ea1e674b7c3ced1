import pytest

NAMES = """TEI teiHeader fileDesc titleStmt title publicationStmt sourceDesc facsimile surface zone
    graphic text body div head p pb lb hi name persName placeName listPerson person""".split()  # noqa: SIM905


@pytest.fixture(scope="session")
def schema():
    """Allows the elements that these tests write, anywhere, but no `blink`."""
    choices = "".join(f'<ref name="{name}"/>' for name in NAMES)
    elements = "".join(
        f'<define name="{name}"><element name="{name}"><ref name="content"/></element></define>'
        for name in NAMES
    )
    return f"""<grammar xmlns="http://relaxng.org/ns/structure/1.0" ns="http://www.tei-c.org/ns/1.0">
      <start><ref name="TEI"/></start>{elements}
      <define name="content">
        <zeroOrMore><attribute><anyName/></attribute></zeroOrMore>
        <zeroOrMore><choice><text/>{choices}</choice></zeroOrMore>
      </define></grammar>"""

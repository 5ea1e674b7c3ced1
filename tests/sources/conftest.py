from dataclasses import dataclass

import pytest

from tei_static.diagnostics import Report, SourceError
from tei_static.sources.files import Files
from tei_static.sources.loading import load
from tei_static.sources.project import open_project

TEI = (
    '<TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude">\n'
    "<teiHeader>{header}</teiHeader>\n<text><body>\n{body}\n</body></text></TEI>\n"
)


@dataclass
class Loaded:
    source: object
    files: Files
    diagnostics: list

    @property
    def text(self):
        assert self.source, self.diagnostics
        return " ".join("".join(self.source.root.itertext()).split())

    @property
    def said(self):
        return [(found.code, str(found.location)) for found in self.diagnostics]

    def find(self, name):
        return self.source.root.find(f".//{{*}}{name}")


class Folder:
    """A project. In `tei`, the body begins on line 4."""

    def __init__(self, root):
        self.root = root
        root.mkdir()

    @staticmethod
    def tei(body, header=""):
        return TEI.format(body=body, header=header)

    def write(self, files):
        for name, content in files.items():
            (self.root / name).parent.mkdir(parents=True, exist_ok=True)
            (self.root / name).write_bytes(content.encode() if type(content) is str else content)
        return open_project(self.root)

    def load(self, content, files=None, name="doc.xml"):
        reader, report = Files(self.write({name: content, **(files or {})})), Report()
        try:
            return Loaded(load(reader, name, report), reader, list(report))
        except SourceError as fault:
            return Loaded(None, reader, [*report, *fault.diagnostics])

    def body(self, body, files=None, doctype=""):
        return self.load(doctype + self.tei(body), files)


@pytest.fixture
def folder(tmp_path):
    return Folder(tmp_path / "project")

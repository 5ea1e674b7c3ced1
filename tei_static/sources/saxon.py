"""Running XSLT 2 and 3 in Saxon, which sees of the project only what `Files` has read."""

import atexit
import json
import os
import re
import subprocess
import sys
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from tempfile import TemporaryFile
from typing import Any
from urllib.parse import unquote

from tei_static.diagnostics import Location, Report, SourceError, error
from tei_static.sources import saxon_process
from tei_static.sources.addresses import join, mapped, scheme_of
from tei_static.sources.files import Files
from tei_static.sources.parsing import parse_file
from tei_static.sources.resources import shipped

_MOST_ROUNDS = 50
_TAG = re.compile(r"""<!--.*?-->|<!\[CDATA\[.*?\]\]>|<(?:[^"'<>]|"[^"]*"|'[^']*')*+>""", re.DOTALL)
_MODULE = re.compile(
    r"""(<(?:\w+:)?(?:import|include)\s[^>]*?href\s*=\s*)(["'])(.*?)\2""", re.DOTALL
)
_READER = re.compile(
    r"(?<![\w:.$@-])(?:fn:)?(doc|document|doc-available|json-doc|unparsed-text(?:-available|-lines)?)"
    r"(\s*)\("
)
# Its own output settings win over the stylesheet's, since the result is parsed again.
_MAIN = """<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="files.xsl"/><xsl:import href="module-0.xsl"/>
  <xsl:output method="xml" encoding="UTF-8" indent="no" omit-xml-declaration="yes"
    doctype-system="" doctype-public="" standalone="omit" version="1.0"/>
</xsl:stylesheet>"""


def run_with_saxon(sheet: str, markup: bytes, path: str, files: Files, report: Report) -> bytes:
    """What a stylesheet makes of a source. Raises SourceError."""
    if find_spec("saxonche") is None:
        message = "XSLT 2 and 3 need Saxon. Install it with: pip install 'tei-static[saxon]'"
        raise SourceError(error("needs-saxon", message, Location(sheet)))
    modules = _Modules(sheet, files, report)
    parameters = {
        name: " ".join(map(str, value)) if isinstance(value, list) else value
        for name, value in files.project.config.parameters.items()
        if re.fullmatch(r"[A-Za-z][\w.-]*", name)
    }
    given: dict[str, str | None] = {}
    faults: dict[str, SourceError] = {}
    for _ in range(_MOST_ROUNDS):
        parameters["{urn:tei-static}files"] = json.dumps(given)
        job = {"modules": modules.texts, "source": markup.decode(), "parameters": parameters}
        answer = _process(os.getpid()).ask(job, sheet)
        said = [message.strip().partition(" ") for message in answer["messages"]]
        needed = dict.fromkeys(key for word, _, key in said if word == "tei-static-needs")
        if not needed:
            break
        for key in needed:
            try:
                given[key] = modules.read(key, path)
            except SourceError as fault:
                given[key], faults[key] = None, fault
    else:
        answer = {"error": f"it follows a chain of more than {_MOST_ROUNDS} files"}
    for word, _, key in said:
        if word == "tei-static-lacks":
            raise faults[key]
    if "error" in answer:
        raise modules.failure(answer, path)
    for message in answer["messages"]:
        report.note("xslt-message", f"{sheet} says: {message.strip()}", Location(path))
    return str(answer["result"]).encode()


class _Modules:
    """A stylesheet and its imports, line for line, calling our functions to read files."""

    def __init__(self, sheet: str, files: Files, report: Report) -> None:
        self._files, self._report = files, report
        self._paths: list[str] = []
        self.texts = {"main.xsl": _MAIN, "files.xsl": _stand_ins()}
        self._add(sheet, Location(sheet))

    def read(self, key: str, source: str) -> str:
        kind, module, href = (*key.split(" "), "")[:3]
        base = source if module == "source" else self._paths[int(module)]
        path = self._find(base, unquote(href), here := Location(base))
        if kind == "text":
            return self._files.text(path, here)
        return parse_file(self._files, path, self._report, here).markup.decode()

    def failure(self, answer: dict[str, Any], source: str) -> SourceError:
        said = f"{answer['error']} {answer.get('printed', '')}"
        place = re.search(r"line\s+(\d+)(?:\s+column\s+\d+)?\s+of\s+\S*module-(\d+)\.xsl", said)
        location = Location(self._paths[int(place[2]) if place else 0], place and int(place[1]))
        problem = re.sub(r"(?s)^.*?\.xsl:?\n", "", answer["error"])
        problem = " ".join((*answer.get("messages", ())[-1:], *problem.split())).rstrip(".")
        problem = re.sub(r"\S*module-(\d+)\.xsl", lambda m: self._paths[int(m[1])], problem)
        message = f"the stylesheet fails on {source}: {problem}. Correct it"
        return SourceError(error("xslt", message, location))

    def _add(self, path: str, asked_from: Location) -> str:
        if path in self._paths:
            return f"module-{self._paths.index(path)}.xsl"
        number = len(self._paths)
        self._paths.append(path)
        text = parse_file(self._files, path, self._report, asked_from).markup.decode()

        def rewritten(tag: re.Match[str]) -> str:
            if found := _MODULE.match(tag[0]):
                here = Location(path, text.count("\n", 0, tag.start()) + 1)
                name = self._add(self._find(path, found[3], here), here)
                return f'{found[1]}"{name}"{tag[0][found.end() :]}'
            return _READER.sub(rf"Q{{urn:tei-static}}\1\2({number}, ", tag[0])

        self.texts[name := f"module-{number}.xsl"] = _TAG.sub(rewritten, text)
        return name

    def _find(self, base: str, href: str, here: Location) -> str:
        address = join(base, href.partition("#")[0])
        address = mapped(address, self._files.project.config.url_map) or address
        if scheme_of(address):
            message = (
                f"{address} is not fetched, since a build never uses the network. "
                "Put a copy in the project, and name that"
            )
            raise SourceError(error("remote-file", message, here))
        return self._files.find(address) or address


class _Process:
    def __init__(self) -> None:
        self._printed = TemporaryFile()  # noqa: SIM115 (as long as the process lives)
        self._process = subprocess.Popen(
            [sys.executable, "-P", saxon_process.__file__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._printed,
        )
        atexit.register(self._stop)

    def ask(self, job: dict[str, Any], sheet: str) -> dict[str, Any]:
        assert self._process.stdin and self._process.stdout
        start = self._printed.seek(0, os.SEEK_END)
        with suppress(OSError):
            self._process.stdin.write(json.dumps(job).encode() + b"\n")
            self._process.stdin.flush()
        line = self._process.stdout.readline()
        self._printed.seek(start)
        printed = self._printed.read().decode("utf-8", "replace")
        if not line:
            _process.cache_clear()
            message = f"Saxon stopped: {printed.strip()[-200:]}. Look for an endless recursion"
            raise SourceError(error("xslt", message, Location(sheet)))
        return {**json.loads(line), "printed": printed}

    def _stop(self) -> None:
        self._process.kill()
        self._process.communicate()
        self._printed.close()


@cache
def _process(_owner: int) -> _Process:
    """One for each process of the build."""
    return _Process()


@cache
def _stand_ins() -> str:
    return (shipped("xslt") / "project-files.xsl").read_text("utf-8")

"""The examples in the docs, run in the order in which a reader would follow them.

Words after the language of a fenced block, which readers do not see, say what to do with it:

    file=PATH    write it to PATH            append=PATH    add it to the end of PATH
    run          run it in a shell; a `cd` lasts, and `serve` runs until its home page answers
    prints       the last `run` printed each of its lines
    shows=URL    build; a browser then shows each of its lines on that page
    scans        make a blank image at the path on each line
    built        the last build wrote a file that matches each line
    odd, body    the specifications and the TEI body of a small edition
    reads        what a browser shows of that edition's text, from its first to its last word
"""

import os
import re
import subprocess
import sys
import urllib.request
from pathlib import Path

import pytest
import pyvips

import tei_static

ROOT = Path(__file__).parent.parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```\w+ (\w+)(?:=(\S+))?\n(.*?)^```$", re.M | re.S)
#: Where the docs push to. A folder stands in for it.
REMOTE = "https://github.com/YOU/harbour.git"


def git_settings(remote):
    subprocess.run(["git", "init", "--quiet", "--bare", remote], check=True)
    settings = remote / "settings"
    settings.write_text(
        f"[user]\nname = Editor\nemail = editor@example.org\n"
        f'[url "{remote.as_posix()}"]\ninsteadOf = {REMOTE}\n'
    )
    return {"GIT_CONFIG_GLOBAL": str(settings), "GIT_ALLOW_PROTOCOL": "file"}


def squeezed(text):
    return " ".join(text.split())


class Reader:
    def __init__(self, folder, page, build):
        self.folder, self.page, self.build = folder, page, build
        self.printed, self.specs, self.site = "", None, None
        path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
        self.env = {**os.environ, "PATH": path, "BROWSER": "true"}
        self.env |= git_settings(folder / ".remote.git")

    def file(self, text, path, mode="w"):
        (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
        with (self.folder / path).open(mode, encoding="utf-8") as file:
            file.write(text)

    def append(self, text, path):
        self.file(f"\n{text}", path, "a")

    def scans(self, text):
        for line in text.splitlines():
            path = self.folder / line.strip()
            path.parent.mkdir(parents=True, exist_ok=True)
            pyvips.Image.black(210, 297).invert().write_to_file(str(path))

    def built(self, text):
        for line in text.splitlines():
            assert list((self.folder / "site").glob(line.strip())), line

    def run(self, text):
        self.printed = ""
        for line in text.replace("\\\n", "").splitlines():
            if line.startswith("cd "):
                self.folder /= line.removeprefix("cd ")
            elif line.startswith("tei-static serve"):
                self.serve(line)
            else:
                with self.start(line) as command:
                    self.printed += command.stdout.read()
                assert command.returncode == 0, self.printed

    def start(self, line):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        return subprocess.Popen(["bash", "-c", line], cwd=self.folder, env=self.env, **pipes)

    def serve(self, line):
        with self.start(f"exec {line}") as server:
            try:
                found = (re.search(r"http://127\.0\.0\.1:\d+/\S*", said) for said in server.stdout)
                with urllib.request.urlopen(next(filter(None, found))[0]) as response:
                    assert b"<html" in response.read()
            finally:
                server.terminate()

    def prints(self, text):
        for line in text.splitlines():
            assert squeezed(line) in squeezed(self.printed)

    def shows(self, text, url):
        site = tei_static.build(self.folder, strict=True, jobs=1).output
        self.page.goto((site / url).as_uri())
        for line in text.splitlines():
            assert squeezed(line) in squeezed(self.page.inner_text("body"))

    def odd(self, text):
        self.specs = text

    def body(self, text):
        self.site = self.build(text, odd=self.specs, options={"strict": True})

    def reads(self, text):
        self.page.goto(self.site.uri(self.site.sections[0]))
        assert squeezed(self.page.inner_text(".edition-text")) == squeezed(text)


@pytest.mark.parametrize(
    "doc", [doc for doc in PAGES if BLOCK.search(doc.read_text("utf-8"))], ids=lambda doc: doc.name
)
def test_the_examples_work(doc, tmp_path, page, build):
    reader = Reader(tmp_path, page, build)
    for action, argument, text in BLOCK.findall(doc.read_text("utf-8")):
        getattr(reader, action)(text, *filter(None, [argument]))

import io
import sys

import pytest

from tei_static.cli.printing import format_size, print_diagnostics, progress_bar, say
from tei_static.diagnostics import Diagnostic, Location, Severity


def many(count, severity=Severity.WARNING, code="missing-image"):
    return [
        Diagnostic(severity, code, f"no {n}.jpg", Location(f"play{n % 36}.xml", n + 1))
        for n in range(count)
    ]


def test_repeated_warnings_are_a_few_lines(capsys):
    print_diagnostics(many(888) + many(1, code="dead-link"), verbose=False)
    printed = capsys.readouterr()
    assert printed.out == ""
    assert printed.err.splitlines() == [
        "play0.xml:1: warning: no 0.jpg [missing-image]",
        "play1.xml:2: warning: no 1.jpg [missing-image]",
        "play2.xml:3: warning: no 2.jpg [missing-image]",
        "  ... and 885 more in 36 files; --verbose lists them [missing-image]",
        "play0.xml:1: warning: no 0.jpg [dead-link]",
    ]


def test_verbose_lists_every_warning(capsys):
    print_diagnostics(many(50), verbose=True)
    assert capsys.readouterr().err.splitlines() == list(map(str, many(50)))


def test_every_error_is_shown_and_last(capsys):
    errors = many(50, Severity.ERROR)
    print_diagnostics(errors + many(1), verbose=False)
    assert capsys.readouterr().err.splitlines()[1:] == list(map(str, errors))


def test_text_is_neither_interpreted_nor_wrapped(capsys):
    text = "[bold]a[/red] :smile: " + "long " * 80
    say(text)
    assert capsys.readouterr().err == text + "\n"


def test_control_characters_do_not_reach_the_terminal(capsys):
    say("a\x1b[2Jb")
    assert capsys.readouterr().err == "a\\x1b[2Jb\n"


def test_a_console_without_unicode_gets_escapes(monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", newline="\n")
    monkeypatch.setattr(sys, "stderr", console)
    say("é ſ")
    assert console.buffer.getvalue() == b"\xe9 \\u017f\n"


def test_progress_is_drawn_only_on_a_terminal(capsys, monkeypatch):
    with progress_bar() as progress:
        assert progress is None
    assert capsys.readouterr().err == ""

    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with progress_bar() as progress:
        progress("Reading [texts]", 3, 36)
    drawn = capsys.readouterr().err
    assert "Reading [texts]" in drawn
    assert "3/36" in drawn


@pytest.mark.parametrize(
    ("size", "text"), [(1, "1 byte"), (1500, "1.5 kB"), (16_000_000, "16.0 MB"), (10**9, "1.0 GB")]
)
def test_sizes(size, text):
    assert format_size(size) == text

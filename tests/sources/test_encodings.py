import pytest

BODY = "<p>“Grüße” – café</p>\n<l>last</l>"
TEXT = "“Grüße” – café last"


def declared(name):
    return f'<?xml version="1.0" encoding="{name}"?>'


@pytest.mark.parametrize(
    ("start", "codec"),
    [
        ("", "utf-8"),
        ("", "utf-8-sig"),
        ("", "utf-16"),
        (declared("UTF-16"), "utf-16-le"),
        (declared("UTF-16"), "utf-16-be"),
        (declared("UTF-32"), "utf-32"),
        (declared("windows-1252"), "cp1252"),
        (declared("macintosh"), "mac-roman"),
        (declared("GB18030"), "gb18030"),
        ("<?xml version='1.1' encoding='utf8' standalone='yes' ?>", "utf-8"),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_encoding_and_line_end_gives_the_same_text_and_lines(folder, start, codec, line_end):
    loaded = folder.load((start + folder.tei(BODY)).replace("\n", line_end).encode(codec))
    assert (loaded.text, loaded.said) == (TEXT, [])
    assert loaded.source.locate(loaded.find("l")).line == 5


def test_blank_lines_and_a_comment_before_the_declaration_are_counted(folder):
    loaded = folder.load(f"\n\n<!-- mine -->\n{declared('UTF-8')}\n{folder.tei(BODY)}\x1a")
    assert (loaded.text, loaded.said) == (TEXT, [])
    assert loaded.source.locate(loaded.find("l")).line == 9


@pytest.mark.parametrize(
    ("name", "codec", "actual"),
    [
        ("UTF-8", "utf-16", "UTF-16"),
        ("UTF-16", "utf-8", "UTF-8"),
        ("ISO-8859-1", "utf-8", "UTF-8"),
        ("ISO-8859-1", "utf-8-sig", "UTF-8"),
        ("ISO-8859-1", "cp1252", "WINDOWS-1252"),
    ],
)
def test_a_declaration_that_contradicts_the_bytes_is_named(folder, name, codec, actual):
    loaded = folder.load((declared(name) + folder.tei(BODY)).encode(codec))
    assert (loaded.text, loaded.said) == (TEXT, [("encoding-mismatch", "doc.xml:1")])
    assert f"saved as {actual}" in loaded.diagnostics[0].message


def test_a_code_page_is_never_guessed(folder):
    loaded = folder.load((declared("UTF-8") + folder.tei(BODY)).encode("cp1252"))
    assert loaded.said == [("encoding", "doc.xml:4")]
    assert "Windows-1252" in loaded.diagnostics[0].message


@pytest.mark.parametrize("name", ["klingon", "base64", "unicode-escape"])
def test_an_unknown_encoding_is_an_error(folder, name):
    assert folder.load(declared(name) + folder.tei(BODY)).said == [("encoding", "doc.xml:1")]


def test_settings_pasted_from_a_web_page_are_read(folder):
    config = folder.write({"config.yml": "title:\xa0A\xa0B\nexclude:\n\xa0\xa0-\xa0old"}).config
    assert (config.title, config.exclude) == ("A\xa0B", ("old",))

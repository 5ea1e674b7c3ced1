import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tei_static.config import Config, read_config
from tei_static.config.records import keys_of
from tei_static.diagnostics import UsageError

WHOLE = """title: Grüße
base_url: https://example.org/letters
sources: [content, 'more\\letters']
parameters: {audience: school, n: 2}
url_map:
  "https://old.example.org/": content/
books:
  - id: diary
    pages: ["diary/p*.xml"]
collations:
  - {id: song, witnesses: {A: a.xml, B: b.xml}}
"""


def faults(text):
    with pytest.raises(UsageError) as raised:
        read_config(text.encode() if isinstance(text, str) else text)
    return [(found.code, found.location.line, found.message) for found in raised.value.diagnostics]


def test_settings_are_read_and_normalised():
    config = read_config(WHOLE.encode())
    assert config.base_url == "https://example.org/letters/"
    assert config.sources == ("content", "more/letters")
    assert config.books[0].pages == ("diary/p*.xml",)
    assert str(config.line_of("books.0.pages")) == "config.yml:9"


@pytest.mark.parametrize(
    "data",
    [
        WHOLE.encode("utf-8-sig"),
        WHOLE.encode("utf-16"),
        WHOLE.encode("utf-16-be"),
        WHOLE.replace("\n", "\r\n").encode() + b"\x1a",
        WHOLE.replace("\n", " \t\n").encode(),
        WHOLE.replace("\n  ", "\n\xa0\xa0").encode(),
        f"---\n# mine\n{WHOLE}...\n".encode(),
    ],
)
def test_however_the_file_is_saved_it_means_the_same(data):
    assert read_config(data) == read_config(WHOLE.encode())


@pytest.mark.parametrize("text", ["", "# nothing yet\n", "---\n", "title:\nsources:\n"])
def test_an_empty_file_means_the_defaults(text):
    assert read_config(text.encode()) == Config()


@pytest.mark.parametrize(
    "title", ["1818", "no", "1.10", "007", "1818-01-01", "12:30", "Null Island"]
)
def test_what_looks_like_a_number_or_a_truth_is_text(title):
    config = read_config(f"title: {title}\nlanguage: no".encode())
    assert (config.title, config.language) == (title, "no")


def test_parameters_are_typed_only_where_nothing_is_lost():
    config = read_config(b"parameters: {a: 2, b: true, c: no, d: 007, e: '2', f: [1.5, 1.10]}")
    assert list(config.parameters.values()) == [2, True, "no", "007", "2", [1.5, "1.10"]]


def test_one_value_stands_for_a_list_of_one():
    assert read_config(b"exclude: drafts").exclude == ("drafts",)


@pytest.mark.parametrize(
    ("text", "code", "line", "advice"),
    [
        ("\ntitel: A", "unknown-key", 2, "Did you mean 'title'?"),
        ("title: A\ntitle: B", "repeated-key", 2, "line 1"),
        ("title: Letters: a selection", "yaml-syntax", 1, "in quotes"),
        ("books:\n\t- id: a", "yaml-syntax", 2, "not tabs"),
        ('odd: "my\\odd.odd"', "yaml-syntax", 1, "single quotes"),
        ('odd: "my\\new.odd"', "wrong-value", 1, "single quotes"),
        ("title:Letters", "yaml-syntax", 1, "space after the colon"),
        ("title: [Untitled]", "wrong-value", 1, "in quotes"),
        ("base_url: example.org", "wrong-value", 1, "https://"),
        ("language: English", "wrong-value", 1, "language code"),
        ("books:\n  - id: a", "wrong-value", 2, "'pages'"),
        ("title: A\ndescription: café".encode("cp1252"), "encoding", 2, "UTF-8"),
    ],
)
def test_a_slip_is_placed_and_explained(text, code, line, advice):
    [(found_code, found_line, message)] = faults(text)
    assert (found_code, found_line) == (code, line)
    assert advice in message


def test_all_faults_are_reported_at_once():
    assert [line for _, line, _ in faults("titel: A\nlanguage: 1\nodd: [a]")] == [1, 2, 3]


def test_a_tag_runs_no_code():
    assert read_config(b"title: !!python/name:os.getcwd x").title == "x"


QUICK = settings(max_examples=300, derandomize=True, deadline=None, database=None)
SIGNS = [*":-[]{},#&*!|>'\"%@`?\\\t\n \0é", "<<: ", "- ", "\n  ", "*a", "&a ", "~", "\\U"]


def is_read_or_refused(data):
    try:
        return isinstance(read_config(data), Config)
    except UsageError as fault:
        return all(found.location.path == "config.yml" for found in fault.diagnostics)


@QUICK
@given(st.lists(st.tuples(st.integers(0, len(WHOLE)), st.integers(0, 9), st.sampled_from(SIGNS))))
def test_a_damaged_file_is_read_or_refused(edits):
    text = WHOLE
    for at, length, sign in edits[:3]:
        text = text[:at] + sign + text[at + length :]
    assert is_read_or_refused(text.encode())


VALUES = st.recursive(
    st.sampled_from(["", "~", "''", "a", "0", "-1", "1.5", "true", "../a", "https://["]),
    lambda inner: st.one_of(
        st.lists(inner, max_size=3).map(lambda items: f"[{', '.join(items)}]"),
        st.dictionaries(st.sampled_from(["id", "pages", "title", "''"]), inner).map(
            lambda entries: "{" + ", ".join(f"{k}: {v}" for k, v in entries.items()) + "}"
        ),
    ),
    max_leaves=5,
)


@QUICK
@given(st.sampled_from(sorted(keys_of(Config))), VALUES)
def test_any_value_for_any_key_is_read_or_refused(key, value):
    assert is_read_or_refused(f"{key}: {value}".encode())

"""The query language, as the browser's `query.js` reads it too."""

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from tei_static.search.letters import Alphabet, spellings
from tei_static.search.passages import FIELDS, field_prefix

_PART = re.compile(rf'(-?)(?:({"|".join(FIELDS)}):\s*)?(?:"([^"]*)"?|([^\s"]+))', re.IGNORECASE)
_OTHER_QUOTES = re.compile("[“”„«»＂]")


class Term(NamedTuple):
    #: A `word` is found with its inflections.
    kind: Literal["word", "exact", "prefix", "phrase"]
    field: str
    #: As the index has them, with the prefix of their field.
    forms: tuple[str, ...]
    #: Of the last word, for the stemmer.
    spelling: str


@dataclass
class Query:
    """A page must match one term of each of `groups`, and none of `excluded`."""

    groups: list[list[Term]] = field(default_factory=list)
    excluded: list[Term] = field(default_factory=list)
    #: What to try if no page has all the words: they may include the halves of a broken one.
    as_phrase: Term | None = None


def parse(typed: str, letters: Alphabet) -> Query:
    """Any text is a query: what is not an operator is words."""
    text = typed if '"' in typed else _OTHER_QUOTES.sub('"', typed)
    query, is_alternative, is_plain = Query(), False, True
    for part in _PART.finditer(text):
        minus, name, quoted, bare = part.groups()
        if part[0] == "OR" and query.groups:
            is_alternative, is_plain = True, False
        elif term := _term((name or "").lower(), bare or quoted, bare is None, letters):
            is_plain = is_plain and not (minus or name or bare is None or term.kind == "prefix")
            if minus:
                query.excluded.append(term)
            elif is_alternative:
                query.groups[-1].append(term)
            else:
                query.groups.append([term])
            is_alternative = False
    if is_plain and len(query.groups) > 1:
        query.as_phrase = _term("", text, True, letters)
    return query


def _term(name: str, text: str, is_quoted: bool, letters: Alphabet) -> Term | None:
    if not (words := spellings(text)):
        return None
    forms, last = tuple(field_prefix(name) + letters.forms[word] for word in words), words[-1]
    if not is_quoted and text.endswith("*") and (len(words) == 1 or len(letters.forms[last]) > 1):
        return Term("prefix", name, forms[-1:], last)
    if len(forms) > 1:
        return Term("phrase", name, forms, last)
    return Term("exact" if is_quoted or name else "word", name, forms, last)

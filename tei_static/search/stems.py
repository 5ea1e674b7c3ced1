"""Whoosh's stemmers, by language."""

import re
from collections.abc import Callable
from functools import cache

from tei_static.search.letters import Alphabet, in_modern_type

#: The languages that Whoosh can stem. Asking it would cost every document its slow import.
LANGUAGES = frozenset("ar da de en es fi fr hu it nl no pt ro ru sv".split())  # noqa: SIM905
_OTHER_CODES = {"nb": "no", "nn": "no", "arb": "ar"}
_SHORTEST_STEMMED = 3
#: Where early print has u or i for a consonant: `loue`, `serue`, `ioy`.
_CONSONANTS = {
    "v": re.compile(r"(?:^|(?<=[aeiolr]))u(?=[aeioy])"),
    "j": re.compile(r"^i(?=[aeou])"),
}


def stemmed_as(language: str) -> str:
    """The code of the stemmer for a language tag, or nothing if there is none."""
    code = language.partition("-")[0]
    code = _OTHER_CODES.get(code, code)
    return code if code in LANGUAGES else ""


def stem(spelling: str, language: str, letters: Alphabet) -> str:
    """The form that a word shares with its inflections. It is filed in the word's own drawer."""
    form = letters.forms[spelling]
    if not language or len(form) < _SHORTEST_STEMMED or not form.isalpha():
        return form
    word = in_modern_type(spelling)
    for consonant, vowel in letters.pairs.items():
        word = _CONSONANTS[consonant].sub(consonant, word.replace(consonant, vowel))
    try:
        found = letters.forms[_stemmer(language)(word)]
    except IndexError:  # Some stemmers look past the start of a word that is all ending.
        return form
    return found if found and (found[0] == form[0] or drawer(found) == drawer(form)) else form


def drawer(form: str) -> int:
    """Which part of the lexicon holds a form: one a Latin initial, and one a script.

    Drawers follow each other in the order of their forms, and a word's inflections share one.
    """
    point = ord(form[0])
    if point < 0x80:
        return max(point, ord("9"))
    return max(point & ~0xFF, 0x80) if point < 0x3000 else point & ~0x7FF


@cache
def _stemmer(language: str) -> Callable[[str], str]:
    from whoosh.lang import stemmer_for_language

    stemmer: Callable[[str], str] = stemmer_for_language(language)
    return stemmer

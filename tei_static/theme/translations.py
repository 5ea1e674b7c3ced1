"""The interface in the site's language: `locales/LANGUAGE.yml` maps English to it."""

import re

from tei_static.config import read_yaml
from tei_static.diagnostics import Location, Report, SourceError, error
from tei_static.sources.files import Files
from tei_static.theme.files import built_in, theme_folder

_SLOT = re.compile(r"\{(\w+)\}")


class Translations:
    """It reads the locales alone, so that a change to a template renders no document again."""

    def __init__(self, files: Files, report: Report) -> None:
        self.strings = _read(files, files.project.config.language, report)

    def __call__(self, text: str, /, **values: object) -> str:
        return fill(self.strings.get(text, text), {k: str(v) for k, v in values.items()})


def _read(files: Files, language: str, report: Report) -> dict[str, str]:
    """A project's strings go over the built-in ones, and `pt-BR` goes over `pt`."""
    found: dict[str, str] = {}
    for code in dict.fromkeys((language.partition("-")[0], language)):
        name = f"locales/{code}.yml"
        own = files.find(f"{theme_folder(files)}/{name}")
        for text, path in ((built_in(name), name), (own and files.text(own), own or "")):
            strings = read_yaml(text, path) if text else {}
            if not isinstance(strings, dict):
                message = "write one 'English text: translation' a line"
                raise SourceError(error("bad-translation", message, Location(path, 1)))
            for english, translated in strings.items():
                if not isinstance(translated, str) or slots(translated) - slots(english):
                    message = f'the translation of "{english}" must be text with the same {{names}}'
                    report.warning("bad-translation", message, Location(path))
                elif translated:
                    found[english] = translated
    return found


def slots(text: str) -> set[str]:
    return set(_SLOT.findall(text))


def fill(text: str, values: dict[str, str]) -> str:
    return _SLOT.sub(lambda slot: values.get(slot[1], slot[0]), text) if values else text

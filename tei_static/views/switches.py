"""Which of the reader's switches make a difference in a text."""

from tei_static.views.parts import Views

#: The theme's CSS acts on these classes and attributes.
_SIGNS = {
    "lines": ('"break-line', '"source-line'),
    "original": (' data-swap="', '"expansion', 'abbreviation-mark"'),
    "deletions": ('"deleted', '"added'),
    "furniture": ('"block furniture', '"furniture'),
    "pages": ('"page-mark"', '"mark"'),
    "numbers": (' data-number="',),
    "notes": ('"edition-note ',),
}


def switches(views: Views) -> tuple[str, ...]:
    return tuple(
        name
        for name, signs in _SIGNS.items()
        if any(sign in view.html for view in views.sections for sign in signs)
    )

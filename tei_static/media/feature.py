"""Where this package joins the build."""

from tei_static.edition.features import Feature


class Media(Feature):
    name = "media"

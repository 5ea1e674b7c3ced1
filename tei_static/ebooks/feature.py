"""Where this package joins the build."""

from tei_static.edition.features import Feature


class Ebooks(Feature):
    name = "ebooks"

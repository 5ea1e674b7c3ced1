"""Where this package joins the build."""

from tei_static.edition.features import Feature


class Facsimiles(Feature):
    name = "facsimile"

"""Where this package joins the build."""

from tei_static.edition.features import Feature


class Browse(Feature):
    name = "browse"

"""Where this package joins the build."""

from tei_static.edition.features import Feature


class Music(Feature):
    name = "music"

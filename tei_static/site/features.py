"""The features of a build. Each hook runs through them in this order."""

from tei_static.articles.feature import Articles
from tei_static.browse.feature import Browse
from tei_static.collation.feature import Variorum
from tei_static.ebooks.feature import Ebooks
from tei_static.edition.features import Feature
from tei_static.exports.feature import Exports
from tei_static.facsimile.feature import Facsimiles
from tei_static.media.feature import Media
from tei_static.music.feature import Music
from tei_static.parallel.feature import Parallel
from tei_static.publishing.feature import Publishing
from tei_static.registers.feature import Registers
from tei_static.search.feature import Search

FEATURES: tuple[Feature, ...] = (
    Facsimiles(),
    Music(),
    Media(),
    Parallel(),
    Registers(),
    Articles(),
    Variorum(),
    Search(),
    Ebooks(),
    Browse(),
    Exports(),
    Publishing(),
)

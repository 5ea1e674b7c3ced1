"""XPath 3.1 for the predicates and parameters of an ODD.

`elementpath` parses every expression and defines what it means: that is the slow path. What
provably means the same as a Python closure or in lxml's XPath 1.0 runs that way: the fast path.
"""

from tei_static.processing.xpath.compiler import Compiler
from tei_static.processing.xpath.errors import InvalidXPath, NeedsXQuery, XPathFailure
from tei_static.processing.xpath.expression import Expression
from tei_static.processing.xpath.items import Item, SourceText, string_value
from tei_static.processing.xpath.scope import Scope

__all__ = [
    "Compiler",
    "Expression",
    "InvalidXPath",
    "Item",
    "NeedsXQuery",
    "Scope",
    "SourceText",
    "XPathFailure",
    "string_value",
]

"""What can go wrong with an expression. The caller knows the ODD's line and adds it."""


class InvalidXPath(Exception):
    """The editor made a mistake that shows without a document."""


class NeedsXQuery(Exception):
    """The expression needs XQuery, a database or something else that a static build lacks."""


class XPathFailure(Exception):
    """A valid expression failed on one element."""

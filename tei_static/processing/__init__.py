"""The TEI Processing Model: ODD, XPath, behaviours and renditions."""

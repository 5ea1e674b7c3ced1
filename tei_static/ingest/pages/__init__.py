"""A book as one file, and as one file a page."""

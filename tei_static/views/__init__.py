"""Cutting one rendering into page views and reading views; addresses and links."""

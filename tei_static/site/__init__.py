"""The published files: theme, prose pages, catalogue and output folder."""

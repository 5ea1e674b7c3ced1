"""The search index of the site, and the concordance for the terminal."""

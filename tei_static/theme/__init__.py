"""Templates, styles, scripts and translations: the built-in ones under a project's own."""

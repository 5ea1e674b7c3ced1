"""Finding names and dates in a text, and marking them where they stand."""

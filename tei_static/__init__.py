"""Static sites for digital scholarly editions."""

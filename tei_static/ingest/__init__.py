"""From scans to corrected TEI: importing OCR, splitting and joining books, and tagging names."""

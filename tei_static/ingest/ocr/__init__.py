"""Making one TEI book of OCR output and a catalogue record."""

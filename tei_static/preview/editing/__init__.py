"""Correcting a page in the preview, and saving it into its one master file."""

"""Telling encoders what is wrong with their files, and why a text looks as it does."""

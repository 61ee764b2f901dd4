"""Readers and writers of signals and references, a file for each format."""

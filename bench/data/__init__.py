"""Databases, file readers, downloads and synthetic signals."""

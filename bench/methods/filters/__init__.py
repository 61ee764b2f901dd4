"""Filters that the methods share. None of them delays the signal."""

"""Alignment of two cycles.

Each method is one function, ``align(first, second, fs, **parameters)``. It returns the path,
as rows of a sample of the first cycle and its partner in the second, alone or with its distance.
"""

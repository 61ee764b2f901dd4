"""Detectors of the first and second heart sounds.

Each module has one function, ``detect(signal, fs, **parameters)``, which returns the sample numbers
of ``s1`` and of ``s2`` in a dict.
"""

"""Blind source separation.

Each method is one function, ``separate(signal, fs, **parameters)``, which takes channels × samples
and returns a `bench.record.Separation`, or simply the demixing matrix. The rate plays no part.
"""

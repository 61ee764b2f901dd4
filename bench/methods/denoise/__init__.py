"""Denoisers.

Each public module has one function, ``denoise(signal, fs, **parameters)``, which returns a signal
of the same length. Gaps (NaN) stay where they are, and do not spread.
"""

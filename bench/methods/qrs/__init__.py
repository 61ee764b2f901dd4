"""QRS detectors.

Each module has one function, ``detect(signal, fs, **parameters)``, which returns the sample
numbers of the beats in ascending order.
"""

"""Wave delineators.

Each module has one function, ``delineate(signal, fs, **parameters)``. It returns the sample numbers
of ``p_on``, ``p_off``, ``qrs_on``, ``qrs_off`` and ``t_off`` as five arrays of floats, with an
entry for each beat and NaN for a boundary that is missing.
"""

"""Beat clustering.

Each method is one function, ``cluster(signal, fs, *, beats, **parameters)``. It returns a
`bench.record.Clustering`, or simply a label for each beat. A negative label is no cluster.
"""

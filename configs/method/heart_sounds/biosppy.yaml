_target_: bench.methods.heart_sounds.biosppy.detect
_about_: BioSPPy's detector (peer)
_source_: The BioSPPy package
_needs_: {biosppy: peers}

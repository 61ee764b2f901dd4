_target_: bench.methods.heart_sounds.envelope_peaks.detect
_about_: Peaks of the Shannon energy, after empirical mode decomposition
_source_: The thesis on heart sounds, after Huang et al. (1998)
_uses_: [sketch]
envelope: shannon
decomposition: emd

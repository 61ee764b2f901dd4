_target_: bench.methods.heart_sounds.envelope_peaks.detect
_about_: Peaks of the Teager-Kaiser energy
_source_: The thesis on heart sounds
_uses_: [sketch]
envelope: tkeo

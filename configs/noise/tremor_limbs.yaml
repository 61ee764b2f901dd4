_target_: bench.data.noise.artefacts.Tremor
_about_: Tremor of the arms and legs, at their electrodes
limbs: all

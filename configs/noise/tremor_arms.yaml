_target_: bench.data.noise.artefacts.Tremor
_about_: Tremor of both arms, at their electrodes
limbs: arms

_target_: bench.data.noise.artefacts.Clench
_about_: Bursts of muscle noise at all electrodes, mostly the limbs

_target_: bench.data.noise.artefacts.Common
_about_: One white noise, added to all leads alike

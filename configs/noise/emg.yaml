_target_: bench.data.noise.additive.Emg
_about_: Gaussian noise with the spectrum of muscle activity
_source_: Shwedyk's model

_target_: bench.methods.heart_sounds.default.detect
_about_: Our own, a small fitted network and a model of the cycle; the one that we recommend
_source_: cardiobench
_uses_: [sketch]
_fitted_on_: [{dataset: circor, split: train}, {dataset: cinc2016, split: train}]

_target_: bench.tasks.separate.SourceSeparation
_synthetic_: mixtures

_target_: bench.runner.validation.KFold
_about_: Score each record once, by a model that saw no record of its subject

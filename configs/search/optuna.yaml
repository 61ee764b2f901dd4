_target_: bench.search.Optuna
_about_: Search a method's keys on the train split, and score the winner on test
_source_: Optuna (Akiba et al., 2019)
_needs_: {optuna: search}

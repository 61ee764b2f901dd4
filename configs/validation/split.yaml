_target_: bench.runner.validation.Split
_about_: Fit on the train split, and score the test split
_scores_: test

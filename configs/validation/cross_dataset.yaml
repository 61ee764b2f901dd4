_target_: bench.runner.validation.CrossDataset
_about_: Fit on the dataset validation.train, and score others
train: ???

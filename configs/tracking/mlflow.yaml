_target_: bench.tracking.tracker.Mlflow

_target_: bench.reporting.tracking.Mlflow

_target_: bench.reporting.tracking.Tracking

_target_: bench.tracking.tracker.Tracking

_target_: bench.tasks.qrs.BeatDetection

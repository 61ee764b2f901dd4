_target_: bench.tasks.delineate.Delineation

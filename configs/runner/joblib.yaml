_target_: bench.runner.pool.ProcessPool

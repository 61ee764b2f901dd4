_target_: bench.runner.pool.ProcessPool
_about_: Worker processes on this machine

_target_: bench.runner.dask_pool.DaskPool
_about_: A local Dask cluster, or the scheduler at runner.address
_needs_: {distributed: dask}

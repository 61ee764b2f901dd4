"""What the fork server imports. Importing this module elsewhere changes the whole process."""

from bench.runner.worker import prepare_process

prepare_process(["bench.runner.job", "bench.console", "joblib", "scipy.signal", "numba"])

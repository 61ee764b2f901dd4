"""``python -m benchmarks [name ...]``: run the named benchmarks, or all."""

import importlib
import os
import sys
from pathlib import Path

from bench.data.physionet import default_data_root

NAMES = ("harness", "qrs", "averaging")

if unknown := set(sys.argv[1:]) - set(NAMES):
    raise SystemExit(f"there is no benchmark {unknown.pop()}; choose from {', '.join(NAMES)}")
# Timed runs must not land in a real tracking server.
os.environ.pop("MLFLOW_TRACKING_URI", None)
for name in sys.argv[1:] or NAMES:
    module = importlib.import_module(f"benchmarks.{name}")
    print(module.__doc__, flush=True)
    for ratio in module.measure(Path(default_data_root()).absolute()):
        value = ratio.ours_s / ratio.peer_s
        verdict = ""
        if ratio.target is not None:
            verdict = f" (at most {ratio.target:g}: {'met' if value <= ratio.target else 'MISSED'})"
        print(
            f"  {ratio.label}: {ratio.ours_s:.3f} s; {ratio.peer}: {ratio.peer_s:.3f} s; "
            f"ratio {value:.2f}{verdict}",
            flush=True,
        )

"""``python -m benchmarks.cpsc_program``: our challenge score beside that of CPSC 2019's program."""

import tempfile

import numpy as np
import pandas as pd

import bench
from bench.record import Indices
from bench.scoring.beat_details import challenge_points

_FS = 500
_WINDOW, _START, _STOP = 0.075 * _FS, 0.5 * _FS, 9.5 * _FS
_METHODS = "default hamilton envelope zero_crossing okada wavelet sleepecg xqrs gqrs neurokit"
_ALGORITHMS = "neurokit,pantompkins1985,hamilton2002,elgendi2010,kalidas2017,emrich2023"


def errors_by_program(reference: Indices, found: Indices) -> tuple[int, int]:
    """Return FN and FP as the challenge counts them.

    It does not match one to one. It looks for false beats neither between the first two true ones
    nor within a window of the scored stretch's ends.
    """
    true = reference[(reference >= _START) & (reference <= _STOP)]
    n_near = (np.abs(found - true[:, None]) <= _WINDOW).sum(axis=1)
    edges = np.array([_START, *true, _STOP])[:, None]
    n_between = ((found >= edges[:-1] + _WINDOW) & (found <= edges[1:] - _WINDOW)).sum(axis=1)
    n_false = np.maximum(n_near - 1, 0).sum() + n_between[0] + n_between[2:].sum()
    return int(np.count_nonzero(n_near == 0)), int(n_false)


def main() -> None:
    methods = ",".join(f"qrs/{name}" for name in _METHODS.split())
    with tempfile.TemporaryDirectory() as out:
        words = ["dataset=cpsc2019", f"method={methods}", "outputs=true", f"out={out}"]
        result = bench.run([*words, f"method.algorithm={_ALGORITHMS}", "tracking=none", "n_jobs=1"])
        references = {
            name: beats.samples
            for name in result.records.record.unique()
            if (beats := bench.load("cpsc2019", name).beats)
        }
        for row in result.summary.fillna({"method.algorithm": ""}).to_dict("records"):
            points = []
            for name, reference in references.items():
                file = result.folder / f"outputs/{row['variant']}/{name}.csv"
                # A method that failed has found nothing.
                found = (
                    pd.read_csv(file)["sample"].to_numpy(int) if file.exists() else reference[:0]
                )
                points.append(challenge_points(*errors_by_program(reference, found)))
            theirs = 100 * np.mean(points)
            label = f"{row['method']} {row['method.algorithm']}"
            print(f"{label:30} ours {row['challenge_score']:.1f}, the program's {theirs:.1f}")


if __name__ == "__main__":
    main()

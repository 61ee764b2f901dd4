"""Score the delineator on held-out subjects, with each constant that acts after the fit varied."""

from unittest.mock import patch

import numpy as np

from bench.data.databases.ludb import Ludb
from bench.data.databases.qtdb import Qtdb
from bench.methods.delineate import default
from bench.methods.delineate.learned import beats, marks
from bench.methods.network import Layers
from bench.methods.unet import UNet
from bench.record import BOUNDARIES, Record
from bench.scoring.events import match_events
from fitting.training import Training

_ALTERNATIVES = {
    "MIN_PROBABILITY": (0.1, 0.2, 0.3),
    "T_THRESHOLD": (0.2, 0.35, 0.5),
    "NEIGHBOURS_SHARE": (0, 0.4, 0.7),
}


def validate(networks: dict[str, Layers], training: Training) -> None:
    ludb = Ludb(root=training.root, split="train", leads="II")
    qtdb = Qtdb(root=training.root, split="train")
    records = {
        "ludb": [ludb.load(name) for name in training.names("ludb", ludb)],
        "qtdb": [_around_marks(qtdb.load(name)) for name in training.names("qtdb", qtdb)],
    }
    print(f"SD in ms, and missed + false marks, of {', '.join(BOUNDARIES)}")
    with patch.object(marks, "_network", lambda: UNet(networks["waves"])):
        for p_threshold in (0.35, 0.5, 0.65):
            print(f"p_threshold={p_threshold}:", _scores(records, p_threshold=p_threshold))
        for name, values in _ALTERNATIVES.items():
            for value in values:
                with patch.object(beats, name, value):
                    print(f"{name}={value}:", _scores(records))


def _around_marks(record: Record) -> Record:
    assert record.events is not None
    onsets, margin = record.events.samples["qrs_on"], 5 * record.fs
    return record.cut(round(onsets[0] - margin), min(record.n_samples, round(onsets[-1] + margin)))


def _scores(databases: dict[str, list[Record]], **keys: float) -> str:
    cells = []
    for title, records in databases.items():
        found = [default.delineate(own.signal[0], own.fs, **keys) for own in records]
        cells.append(f"| {title}")
        for name in BOUNDARIES:
            errors_ms, missed, false = list[float](), 0, 0
            for record, output in zip(records, found, strict=True):
                events = record.events or record.lead_events[0]
                match = match_events(
                    events.samples[name],
                    output[name],
                    record.fs,
                    window_ms=150,
                    annotated=events.annotated[name],
                )
                errors_ms.extend((match.estimate - match.reference) * 1000 / record.fs)
                missed, false = missed + match.missed.size, false + match.false.size
            cells.append(f"{np.std(errors_ms or [np.nan]):.1f} ({missed}+{false})")
    return " ".join(cells)

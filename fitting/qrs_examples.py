"""Training examples for ``qrs/default``: stretches of train records, distorted at random.

nstdb's scored records are MIT-BIH's 118 and 119 with the noise ``em``. None of the three is used
here, so nstdb stays a fair test.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from bench.data.databases.ludb import Ludb
from bench.data.databases.physionet import MitBih
from bench.data.dataset import Dataset
from bench.data.synthetic.ecg import Synthetic
from bench.record import Floats, Record
from fitting import rhythms
from fitting.disturbances import any_noise, bursts, log_uniform

_IN_NSTDB = ("118", "119")


@dataclass(frozen=True)
class Example:
    """`patient` numbers the source record, so that folds can keep patients apart.

    The leads from `n_attached` on hold noise alone, as when an electrode has come off.
    """

    record: Record
    patient: int
    n_attached: int


class Examples:
    def __init__(self, root: str) -> None:
        def load(dataset: Dataset) -> list[Record]:
            return [dataset.load(name) for name in dataset.select().names]

        holter = load(MitBih(root=root, split="train", leads="all"))
        self._sources = (
            [record for record in holter if record.name not in _IN_NSTDB],
            load(Ludb(root=root, split="train")),
            load(Synthetic(split="train", leads="all", n_records=48, duration_s=60)),
        )
        self._root = root
        self._donors = [
            [beats for record in self._sources[0] if (beats := rhythms.donor_beats(record, symbol))]
            for symbol in "VN"
        ]

    def draw(self, seed: int) -> Example:
        rng = np.random.default_rng(seed)
        records = self._sources[rng.choice(3, p=[0.27, 0.69, 0.04])]
        patient = int(rng.integers(len(records)))
        record = self._change_rhythm(_choose_leads(_cut(records[patient], rng), rng), rng)
        if rng.random() < 0.7:
            # The same samples at another rate are a faster, narrower or slower, wider heart.
            fastest = 2.0 if rng.random() < 0.15 else 1.35
            assert record.beats is not None
            shortest_s = np.diff(record.beats.samples).min(initial=record.n_samples) / record.fs
            speed = min(log_uniform(rng, 0.7, fastest), max(1, shortest_s / 0.21))
            record = replace(record, fs=round(record.fs * speed))
        self._disturb(record, rng)
        n_leads = len(record.leads)
        n_attached = int(rng.choice([n_leads, n_leads - 1, 0], p=[0.93, 0.05, 0.02]))
        for lead in record.signal[n_attached:]:
            lead[:] = any_noise(lead.size, record.fs, self._root, rng)
        return Example(record, patient, n_attached)

    def _change_rhythm(self, record: Record, rng: Generator) -> Record:
        def donor(kind: int) -> Floats:
            beats = self._donors[kind][rng.integers(len(self._donors[kind]))]
            return beats[rng.integers(len(beats))]

        if record.beats is None or record.beats.samples.size < 4:
            return record
        match rng.choice(5, p=[0.55, 0.17, 0.14, 0.1, 0.04]):
            case 1:
                return rhythms.block_beats(record, rng)
            case 2:
                return rhythms.add_ectopics(record, donor(0), rng)
            case 3:
                return rhythms.add_tachycardia(record, donor(int(rng.integers(2))), rng)
            case 4:
                rhythms.add_pacing_spikes(record, rng)
        return record

    def _disturb(self, record: Record, rng: Generator) -> None:
        assert record.beats is not None
        shared = bursts(record.n_samples, record.fs, rng)
        is_noisy = rng.random() < 0.65
        for lead in record.signal:
            rhythms.reshape_waves(lead, record.beats, record.fs, rng)
            size = rhythms.beat_size(lead, record.beats, record.fs)
            lead += size * log_uniform(rng, 0.001, 0.02) * rng.standard_normal(lead.size)
            for _ in range(rng.choice(3, p=[0.15, 0.55, 0.3]) * is_noisy):
                when = shared if rng.random() < 0.7 else bursts(lead.size, record.fs, rng)
                lead += size * when * any_noise(lead.size, record.fs, self._root, rng)


def _cut(record: Record, rng: Generator) -> Record:
    length = min(record.n_samples, 2 ** int(rng.choice([12, 14, 16, 17], p=[0.2, 0.2, 0.4, 0.2])))
    length = record.n_samples if record.duration_s <= 10 else length
    start = int(rng.integers(record.n_samples - length + 1))
    return record.cut(start, start + length)


def _choose_leads(record: Record, rng: Generator) -> Record:
    count = min(len(record.leads), rng.choice([2, 3, 12], p=[0.8, 0.14, 0.06]))
    signal = record.signal[rng.permutation(len(record.leads))[:count]]
    signal -= np.median(signal, axis=1, keepdims=True)
    if rng.random() < 0.4:
        # A blend of leads is another view of the same heart.
        signal += rng.normal(0, 0.7, (count, 1)) * np.roll(signal, 1, axis=0)
    return replace(record, signal=signal, leads=("",) * count, lead_beats=())

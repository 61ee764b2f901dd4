"""``python -m fitting.qrs``: fit the three networks of ``qrs/default`` and write their file."""

import numpy as np
from joblib import Parallel, delayed
from numpy.typing import NDArray

from bench.data.databases.physionet import default_data_root
from bench.methods.network import Network, Singles, write_layers
from bench.methods.qrs.default import WEIGHTS
from bench.methods.qrs.learned.candidates import Candidates, find_candidates
from bench.methods.qrs.learned.leads import Opinion, join_leads
from bench.methods.qrs.learned.stages import HOPELESS, in_context
from bench.record import Floats
from fitting.network import fit_network
from fitting.qrs_examples import Examples

_N_EXAMPLES = 9000
_WINDOW_S = 0.15
Labelled = tuple[Singles, NDArray[np.bool_]]


class Case:
    """One example's candidates in each lead, and its truth in seconds."""

    def __init__(self, examples: Examples, seed: int) -> None:
        example = examples.draw(seed)
        record = example.record
        assert record.beats is not None
        self.fold = example.patient % 2
        self.n_attached = example.n_attached
        self.duration_s = record.duration_s
        self.beats_s = record.beats.samples / record.fs
        self.ignored_s = record.beats.ignored / record.fs
        self.leads: list[Candidates] = [find_candidates(lead, record.fs) for lead in record.signal]

    def labelled(
        self, times_s: Floats, features: Singles, strength: np.ndarray, lead: int = 0
    ) -> Labelled:
        """Label the best candidate near each beat true, and those far from every beat false.

        The others near a beat are left out: the scorer would accept any one of them.
        """
        if lead >= self.n_attached:
            return features, np.zeros(times_s.size, dtype=bool)
        beats_s = np.append(self.beats_s, np.inf)
        nearest = np.searchsorted((beats_s[1:] + beats_s[:-1]) / 2, times_s)
        distance = np.abs(times_s - beats_s[nearest])
        near = np.flatnonzero(distance < _WINDOW_S)
        owner = nearest[near]
        merit = strength[near] - (distance[near] / 0.06) ** 2
        order = np.lexsort((-merit, owner))
        labels = np.zeros(times_s.size, dtype=bool)
        labels[near[order[np.unique(owner[order], return_index=True)[1]]]] = True
        known = distance >= _WINDOW_S
        for start_s, stop_s in [*self.ignored_s, (-1, 0.1), (self.duration_s - 0.1, np.inf)]:
            known &= (times_s < start_s) | (times_s > stop_s)
        return features[known | labels], labels[known | labels]


def _cases(root: str, seeds: range) -> list[Case]:
    examples = Examples(root)
    return [Case(examples, seed) for seed in seeds]


def _joined(parts: list[Labelled]) -> Labelled:
    return np.concatenate([part[0] for part in parts]), np.concatenate([part[1] for part in parts])


def _shape_rows(cases: list[Case]) -> Labelled:
    return _joined(
        [
            c.labelled(x.times_s, x.features, np.log(x.heights), n)
            for c in cases
            for n, x in enumerate(c.leads)
        ]
    )


def fit(root: str) -> dict[str, Network]:
    pool = Parallel(2)
    halves = pool(delayed(_cases)(root, range(first, _N_EXAMPLES, 2)) for first in range(2))
    cases: list[Case] = halves[0] + halves[1]
    # The later stages learn from a first stage that has not seen the patient, as it will be in use.
    subsets = [cases, *([case for case in cases if case.fold != fold] for fold in range(2))]
    shape, *unseen = pool(
        delayed(fit_network)(*_shape_rows(subset), (64, 32), n_seen, seed=0)
        for subset, n_seen in zip(subsets, (24_000_000, 12_000_000, 12_000_000), strict=True)
    )
    print("Fitted the shape network", flush=True)

    judged = [[in_context(x, unseen[c.fold](x.features)) for x in c.leads] for c in cases]
    rows = [
        case.labelled(times_s, features, np.zeros(times_s.size), number)
        for case, leads in zip(cases, judged, strict=True)
        for number, (times_s, features) in enumerate(leads)
        if times_s.size
    ]
    context = fit_network(*_joined(rows), (48, 24), 10_000_000, seed=1)
    print("Fitted the context network", flush=True)

    rows = []
    for case, leads in zip(cases, judged, strict=True):
        opinions = [_opinion(context, *lead, case.duration_s) for lead in leads]
        for chosen in (opinions[:1], opinions):
            if any(opinion.odds.size for opinion in chosen):
                times_s, features = join_leads(chosen)
                rows.append(case.labelled(times_s, features, features[:, 0]))
    joint = fit_network(*_joined(rows), (32, 16), 8_000_000, seed=2)
    return {"shape": shape, "context": context, "leads": joint}


def _opinion(context: Network, times_s: Floats, features: Singles, duration_s: float) -> Opinion:
    odds = context(features)
    kept = odds > HOPELESS
    return Opinion(times_s[kept], odds[kept], np.array([[0.0, duration_s]]))


if __name__ == "__main__":
    layers = {name: network.layers for name, network in fit(default_data_root()).items()}
    write_layers(WEIGHTS, layers, "Written by: python -m fitting.qrs")
    print(f"Wrote {WEIGHTS.name}")

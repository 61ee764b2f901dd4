"""``python -m fitting.qrs``: fit the two networks of ``qrs/default`` and write their file."""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from bench.data.databases.physionet import default_data_root
from bench.methods.network import Layers, Network, Singles, write_layers
from bench.methods.qrs.learned.candidates import MARGIN, find_candidates
from bench.methods.qrs.learned.frames import STRIDE, describe_frames
from bench.methods.qrs.learned.one_lead import WEIGHTS
from bench.methods.qrs.learned.templates import learn_templates
from bench.record import Floats, Indices
from fitting.network import fit_network
from fitting.qrs_examples import Examples
from fitting.rhythms import Lead
from fitting.unet import Example, fit_unet, pooled

_N_LEADS = 25_000
_WINDOW_S = 0.12
_EDGE_S = 0.07
_WIDTHS = (24, 32, 32, 32, 48)
_N_FRAMES = 304
_N_STEPS = 26_000


def _nearest(lead: Lead, times_s: Floats) -> tuple[Indices, Floats]:
    """Return the beat that is nearest to each time, and how far away it is."""
    beats_s = np.append(lead.beats / lead.fs, np.inf)
    nearest = np.searchsorted((beats_s[1:] + beats_s[:-1]) / 2, times_s)
    return nearest, np.abs(times_s - beats_s[nearest])


def _is_inside(lead: Lead, times_s: Floats) -> NDArray[np.bool_]:
    return (times_s > _EDGE_S) & (times_s < lead.values.size / lead.fs - _EDGE_S)


def _labelled_peaks(lead: Lead) -> tuple[Singles, NDArray[np.bool_]]:
    """Label the best candidate near each beat true, and those far from every beat false."""
    candidates = find_candidates(lead.values, lead.fs)
    times_s = candidates.seconds(candidates.centres)
    nearest, distance = _nearest(lead, times_s)
    near = np.flatnonzero(distance < _WINDOW_S)
    merit = np.log(candidates.heights[near]) - (distance[near] / 0.05) ** 2
    order = np.lexsort((-merit, nearest[near]))
    labels = np.zeros(times_s.size, dtype=bool)
    labels[near[order[np.unique(nearest[near][order], return_index=True)[1]]]] = True
    known = labels | (distance >= _WINDOW_S) & _is_inside(lead, times_s)
    return candidates.features[known], labels[known]


def fit_peaks(examples: Examples, rng: Generator) -> Network:
    parts = [_labelled_peaks(examples.draw(rng)) for _ in range(_N_LEADS)]
    features, labels = (np.concatenate(own) for own in zip(*parts, strict=True))
    return fit_network(features, labels, (64, 32), 30_000_000, seed=0)


def _labelled_frames(lead: Lead, peaks: Network, rng: Generator) -> list[Example]:
    candidates = find_candidates(lead.values, lead.fs)
    templates = learn_templates(candidates, peaks(candidates.features))
    if (n_frames := (candidates.wave.size - 2 * MARGIN) // STRIDE) < _N_FRAMES // 8:
        return []
    at = MARGIN + np.arange(n_frames * STRIDE)
    times_s = candidates.seconds(at.reshape(-1, STRIDE).mean(axis=1))
    is_beat = np.clip((0.07 - _nearest(lead, times_s)[1]) / 0.04, 0, 1)
    truth = np.column_stack([1 - is_beat, is_beat]) * _is_inside(lead, times_s)[:, None]
    padding = (0, max(0, _N_FRAMES - n_frames)), (0, 0)
    both = [
        np.pad(own, padding).astype(np.float32)
        for own in (describe_frames(candidates, templates, at), truth)
    ]
    starts = rng.integers(len(both[0]) - _N_FRAMES + 1, size=1 + n_frames // (2 * _N_FRAMES))
    return [(both[0][s : s + _N_FRAMES].copy(), both[1][s : s + _N_FRAMES].copy()) for s in starts]


def fit_frames(examples: Examples, peaks: Network, n_steps: int = _N_STEPS) -> Layers:
    any_example = pooled(lambda rng: _labelled_frames(examples.draw(rng), peaks, rng), 20_000, 3)

    def draw(rng: Generator) -> Example:
        features, truth = any_example(rng)
        signs = np.where(np.arange(features.shape[1]) < 2 * STRIDE, rng.choice([-1, 1]), 1)
        return features * signs.astype(np.float32), truth

    return fit_unet(draw, _WIDTHS, n_steps, batch=32)


if __name__ == "__main__":
    generator = np.random.default_rng(1)
    leads = Examples(default_data_root(), generator)
    first = fit_peaks(leads, generator)
    layers = {"peaks": first.layers, "frames": fit_frames(leads, first)}
    write_layers(WEIGHTS, layers, "Written by: python -m fitting.qrs")

"""The recipe of ``qrs/default``. Each network is fitted on what those before it pass on."""

import numpy as np
import torch
from numpy.random import Generator
from numpy.typing import NDArray

from bench.methods.network import Layers, Network, Singles
from bench.methods.qrs.learned import networks
from bench.methods.qrs.learned.candidates import MARGIN, Candidates, find_candidates
from bench.methods.qrs.learned.detection import opinion_of
from bench.methods.qrs.learned.frames import STRIDE, describe_frames
from bench.methods.qrs.learned.heart import describe_heart
from bench.methods.qrs.learned.leads import describe_leads
from bench.methods.qrs.learned.networks import Networks
from bench.methods.qrs.learned.one_lead import possible_beats
from bench.methods.qrs.learned.spikes import without_spikes
from bench.methods.qrs.learned.survey import describe_series, survey_peaks
from bench.methods.unet import UNet
from bench.record import Floats, Indices
from fitting.network import fit_network
from fitting.qrs_examples import Examples
from fitting.qrs_validation import validate
from fitting.rhythms import Lead
from fitting.training import Training
from fitting.unet import Example, Source, fit_unet, pooled

__all__ = ["WEIGHTS", "fit", "validate"]

WEIGHTS = networks.WEIGHTS
_WINDOW_S = 0.12
_EDGE_S = 0.07
# A little wider than the limit of doubt, so that the U-Net knows all that it will be shown.
_MAX_HARD_ODDS = 4.0
# Added to the log odds of a heart. With -3, CPSC's train split loses beats, and with 0 a flickering
# bit gives some.
_HEART_PRIOR_ODDS = -1.0
_N_FRAMES, _N_PEAKS = 320, 32


def fit(training: Training) -> dict[str, Layers]:
    examples = Examples(training)
    peaks = fit_peaks(examples, training)
    layers = {"peaks": peaks.layers, "series": fit_series(examples, training, peaks)}
    layers["frames"] = fit_frames(examples, training, peaks, UNet(layers["series"]))
    layers["heart"] = fit_heart(examples, training, Networks.of(layers))
    layers["leads"] = fit_leads(examples, training, Networks.of(layers))
    return layers


def fit_peaks(examples: Examples, training: Training) -> Network:
    rng, rows, labels = training.generator(), [], []
    for _ in range(training.count(25_000)):
        (lead,) = examples.draw(rng)
        candidates = _candidates(lead)
        times_s = candidates.seconds(candidates.centres)
        is_beat, is_known = _labels(lead, times_s, np.log(candidates.heights))
        is_known &= is_beat | (_nearest(lead, times_s)[1] >= _WINDOW_S)
        rows.append(candidates.features[is_known])
        labels.append(is_beat[is_known])
    n_seen = training.count(30_000_000)
    return fit_network(
        np.concatenate(rows), np.concatenate(labels), (64, 32), n_seen, training.seed
    )


def fit_series(examples: Examples, training: Training, peaks: Network) -> Layers:
    def make(rng: Generator) -> list[Example]:
        (lead,) = examples.draw(rng)
        survey = survey_peaks(_candidates(lead), peaks)
        truth = _labels(lead, survey.candidates.seconds(survey.places), survey.odds / 4)
        return _crops(describe_series(survey), np.column_stack(truth), _N_PEAKS, rng)

    draw = pooled(make, training.count(40_000), 12)
    return _fit(draw, (16, 16, 16), training.count(8000), 96, training)


def fit_frames(examples: Examples, training: Training, peaks: Network, series: UNet) -> Layers:
    def make(rng: Generator) -> list[Example]:
        (lead,) = examples.draw(rng)
        survey = survey_peaks(_candidates(lead), peaks)
        n_frames = (survey.candidates.wave.size - 2 * MARGIN) // STRIDE
        if not survey.odds.size or n_frames < _N_FRAMES // 8:
            return []
        # It runs only where there is doubt, so that is what it should mostly see.
        is_doubtful = np.abs(series(describe_series(survey))) < _MAX_HARD_ODDS
        if not is_doubtful.any() and rng.random() < 0.7:
            return []
        at = MARGIN + np.arange(n_frames * STRIDE)
        times_s = survey.candidates.seconds(at.reshape(-1, STRIDE).mean(axis=1))
        is_beat = np.clip((0.07 - _nearest(lead, times_s)[1]) / 0.04, 0, 1)
        truth = np.column_stack([is_beat, _is_inside(lead, times_s)])
        return _crops(describe_frames(survey, at), truth, _N_FRAMES, rng)

    any_example = pooled(make, training.count(25_000), 5)

    def draw(rng: Generator) -> Example:
        features, truth = any_example(rng)
        signs = np.where(np.arange(features.shape[1]) < 2 * STRIDE, rng.choice([-1, 1]), 1)
        return features * signs.astype(np.float32), truth

    return _fit(draw, (32,) * 6, training.count(42_000), 32, training)


def fit_heart(examples: Examples, training: Training, others: Networks) -> Layers:
    rng, rows, labels = training.generator(), [], []
    for _ in range(training.count(30_000)):
        lead = examples.heart_or_decoy(rng)
        found = possible_beats(without_spikes(lead.values, lead.fs), lead.fs, others)
        rows.append(describe_heart(*found))
        labels.append(lead.beats.size > 0)
    n_seen = training.count(4_000_000)
    layers = fit_network(np.array(rows), np.array(labels), (32, 16), n_seen, training.seed).layers
    layers[-1][-1] += _HEART_PRIOR_ODDS
    return layers


def fit_leads(examples: Examples, training: Training, others: Networks) -> Layers:
    def make(rng: Generator) -> list[Example]:
        leads = examples.draw(rng, rng.choice([2, 3, 6], p=[0.75, 0.17, 0.08]))
        for lead in leads[1:]:
            if rng.random() < 0.05:
                lead.values[slice(*np.sort(rng.integers(lead.values.size, size=2)))] = np.nan
        opinions = [opinion_of(lead.values, lead.fs, others) for lead in leads]
        if len(opinions := [own for own in opinions if own.odds.size]) < 2:
            return []
        times_s, features, is_live = describe_leads(opinions)
        is_beat, is_known = _labels(leads[0], times_s, features[..., 0].sum(axis=0))
        truths = [np.column_stack([is_beat, is_known & own]) for own in is_live]
        return [crop for n in (0, -1) for crop in _crops(features[n], truths[n], _N_PEAKS, rng)]

    draw = pooled(make, training.count(30_000), 12)
    return _fit(draw, (16, 16, 16), training.count(6000), 96, training)


def _candidates(lead: Lead) -> Candidates:
    return find_candidates(without_spikes(lead.values, lead.fs), lead.fs)


def _nearest(lead: Lead, times_s: Floats) -> tuple[Indices, Floats]:
    """Return the beat that is nearest to each time, and how far away it is."""
    beats_s = np.append(lead.beats / lead.fs, np.inf)
    nearest = np.searchsorted((beats_s[1:] + beats_s[:-1]) / 2, times_s)
    return nearest, np.abs(times_s - beats_s[nearest])


def _is_inside(lead: Lead, times_s: Floats) -> NDArray[np.bool_]:
    return (times_s > _EDGE_S) & (times_s < lead.values.size / lead.fs - _EDGE_S)


def _labels(
    lead: Lead, times_s: Floats, merits: np.ndarray
) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Tell which candidate is the best near each beat, and whose label is known."""
    nearest, distance = _nearest(lead, times_s)
    near = np.flatnonzero(distance < _WINDOW_S)
    order = np.lexsort(((distance[near] / 0.05) ** 2 - merits[near], nearest[near]))
    is_beat = np.zeros(times_s.size, dtype=bool)
    is_beat[near[order[np.unique(nearest[near][order], return_index=True)[1]]]] = True
    return is_beat, is_beat | _is_inside(lead, times_s)


def _crops(features: Singles, truth: np.ndarray, length: int, rng: Generator) -> list[Example]:
    """Return stretches of one length, about half of a long lead. A short one is padded."""
    both = np.zeros((max(length, len(truth)), features.shape[1] + 2), dtype=np.float32)
    both[: len(truth)] = np.hstack([features, truth])
    starts = rng.integers(
        len(both) - length + 1, size=bool(len(truth)) + len(truth) // (2 * length)
    )
    return [(both[s : s + length, :-2].copy(), both[s : s + length, -2:].copy()) for s in starts]


def _fit(
    draw: Source, widths: tuple[int, ...], n_steps: int, batch: int, training: Training
) -> Layers:
    return fit_unet(
        draw, widths, n_steps, seed=training.seed, batch=batch, n_outputs=1, loss_of=_loss
    )


def _loss(odds: torch.Tensor, truth: torch.Tensor) -> torch.Tensor:
    """The truth has the probability of a beat, and a weight that is 0 where that is unknown."""
    losses = torch.nn.functional.binary_cross_entropy_with_logits(
        odds[:, 0], truth[:, 0], truth[:, 1], reduction="sum"
    )
    return losses / truth[:, 1].sum()

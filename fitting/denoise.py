"""``python -m fitting.denoise``: fit the networks of ``denoise/default`` and write their file."""

import warnings

import numpy as np
import torch
from numpy.random import Generator
from torch import nn

from bench.data.databases.physionet import default_data_root
from bench.errors import MethodWarning
from bench.methods.denoise.beatwise import parts, restraint
from bench.methods.denoise.default import WEIGHTS
from bench.methods.filters.butterworth import highpass
from bench.methods.network import Layers, Singles, write_layers
from bench.methods.qrs.default import detect
from bench.methods.unet import UNet
from bench.record import Floats
from fitting.denoise_examples import Examples
from fitting.unet import Example, fit_unet, pooled

_WIDTHS = (32, 32, 48, 48, 48)
_N_FRAMES = 384
_N_STEPS = 22_000
_N_RECORDS = 6500
_LEVELS_DB = ((-30, -6), (-6, 10), (10, 36))
# A loss of 1 dB counts as much as a gain of this many.
_HARM = 4.0


def _labelled(examples: Examples, rng: Generator) -> list[Example]:
    """The truth has the bands, the clean residue, the high band's products, and a weight."""
    lead, fs = examples.any_lead(rng.choice([8, 11, 45, 240], p=[0.15, 0.35, 0.22, 0.28]), rng)
    clean = highpass(lead, fs, parts.DRIFT_HZ)
    snr_db = rng.uniform(-6, 8) if rng.random() < 0.7 else rng.uniform(8, 35)
    noisy = lead + clean.std() * 10 ** (-snr_db / 20) * examples.noise(lead.size, fs, rng)
    beats = detect(noisy, fs)
    if rng.random() < 0.06:
        # As if the beats were all unlike, or the user's detector were poor.
        beats = beats[rng.random(beats.size) < rng.choice([0, 0.5])]
    found = parts.take_apart(noisy, fs, beats, 0.0)
    if found is None or (n_frames := len(found.features)) < _N_FRAMES:
        return []
    low, high, rate = parts.low_and_high((clean - found.means) / found.unit, fs)
    products = found.high**2, found.high * high, high**2
    truth = np.column_stack(
        [
            found.bands.T.reshape(n_frames, -1),
            low.reshape(n_frames, 2),
            *(parts.frame_means(product, fs, rate, n_frames) for product in products),
            # So that an error counts by its power over the signal's, much as in decibels.
            np.full(n_frames, found.unit**2 / clean.var()),
        ]
    ).astype(np.float32)
    starts = rng.integers(n_frames - _N_FRAMES + 1, size=1 + n_frames * 2 // (3 * _N_FRAMES))
    return [(found.features[s:][:_N_FRAMES].copy(), truth[s:][:_N_FRAMES].copy()) for s in starts]


def _loss(outputs: torch.Tensor, truth: torch.Tensor) -> torch.Tensor:
    outputs, truth = outputs[:, :, 0].transpose(1, 2), truth[:, :, 0].transpose(1, 2)
    n = parts.N_BANDS
    gains = outputs[..., : n + 1].sigmoid()
    bands, clean = truth[..., : 2 * n].unflatten(-1, (2, n)), truth[..., 2 * n : 2 * n + 2]
    own, shared, true, weight = truth[..., 2 * n + 2 :].unbind(-1)
    low = (bands * gains[..., None, :n]).sum(-1) + outputs[..., -2:] - clean
    high = gains[..., n] ** 2 * own - 2 * gains[..., n] * shared + true
    errors = (weight * (low.square().mean(-1) + high)).mean(-1)
    # Between the mean of the errors, which loud noise would rule, and the mean of their logarithms.
    return (errors + 1e-3).pow(0.25).mean()


def fit_frames(examples: Examples, n_steps: int = _N_STEPS) -> Layers:
    draw = pooled(lambda rng: _labelled(examples, rng), 20_000, 4)
    return fit_unet(draw, _WIDTHS, n_steps, batch=24, n_outputs=parts.N_BANDS + 3, loss_of=_loss)


def _record(examples: Examples, frames: UNet, rng: Generator) -> tuple[Singles, Floats] | None:
    """Return a noisy record's features, and the products of its noise and its bands."""
    lead, fs = examples.clean_lead(rng)
    snr_db = rng.uniform(*_LEVELS_DB[rng.choice(3, p=[0.1, 0.42, 0.48])])
    noise = lead.std() * 10 ** (-snr_db / 20) * examples.noise(lead.size, fs, rng)
    noisy = lead + noise
    if (found := parts.take_apart(noisy, fs, detect(noisy, fs), 0.0)) is None:
        return None
    heart = found.joined(frames(found.features))
    bands, features = restraint.describe(noisy - found.mains - heart, heart, fs, 0.0)
    rows = np.vstack([noise - found.mains, bands])
    return features, rows @ rows.T / np.vdot(rows[0], rows[0])


def fit_restraint(records: list[tuple[Singles, Floats]]) -> Layers:
    """Choose the shares of the bands for the most decibels gained, and next to none lost."""
    features, products = (torch.tensor(np.array(own)).float() for own in zip(*records, strict=True))
    torch.manual_seed(0)
    first, last = nn.Linear(features.shape[1], 32), nn.Linear(32, products.shape[1] - 1)
    model = nn.Sequential(first, nn.ReLU(), last)
    nn.init.constant_(last.bias, -3)
    n_steps = 6000
    optimiser = torch.optim.AdamW(model.parameters(), weight_decay=0.05)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 1e-2, n_steps)
    for _ in range(n_steps):
        rows = torch.randint(len(features), (512,))
        # Blurred, so that a record that is only a little unlike these is safe too.
        blurred = features[rows] + 0.08 * torch.randn(512, features.shape[1])
        blurred[:, :-1] += 0.08 * torch.randn(512, 1)
        weights = nn.functional.pad(-model(blurred).sigmoid(), (1, 0), value=1.0)
        lost_db = 10 * torch.einsum("bi,bij,bj->b", weights, products[rows], weights).log10()
        optimiser.zero_grad()
        (lost_db + _HARM * lost_db.relu()).mean().backward()
        nn.utils.clip_grad_norm_(model.parameters(), 1.0)
        optimiser.step()
        schedule.step()
    return tuple(torch.vstack([own.weight.T, own.bias]).detach().numpy() for own in (first, last))


if __name__ == "__main__":
    warnings.simplefilter("ignore", MethodWarning)
    generator = np.random.default_rng(1)
    leads = Examples(default_data_root(), generator)
    layers = {"frames": fit_frames(leads)}
    drawn = (_record(leads, UNet(layers["frames"]), generator) for _ in range(_N_RECORDS))
    layers["restraint"] = fit_restraint([record for record in drawn if record])
    write_layers(WEIGHTS, layers, "Written by: python -m fitting.denoise")

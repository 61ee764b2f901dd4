"""The recipe of ``denoise/default``: a U-Net for the heart, then a network for what to remove.

Both are fitted on what the method's own steps give them.
"""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pandas as pd
import torch
from numpy.random import Generator
from torch import nn

from bench.data.noise.additive import Emg
from bench.methods.denoise import wavelet_wiener
from bench.methods.denoise.beatwise.parts import (
    FRAME_LENGTH,
    N_BANDS,
    N_COMPONENTS,
    RAMP,
    take_apart,
    waves_of,
)
from bench.methods.denoise.beatwise.shares import SHARE_SLACK, Rest, split_rest
from bench.methods.denoise.default import WEIGHTS
from bench.methods.network import Layers, Network, Singles
from bench.methods.qrs.default import detect
from bench.methods.unet import UNet
from bench.record import Floats
from fitting.denoise_examples import Hearts, Noises, hiss
from fitting.training import Training
from fitting.unet import Example, fit_unet, pooled

__all__ = ["WEIGHTS", "fit", "validate"]

_WIDTHS = (32, 32, 48, 48, 48)
_N_FRAMES = 384
_N_UNET_STEPS, _POOL_SIZE = 18_000, 16_000
_N_LEADS, _N_SHARE_STEPS, _SHARE_WIDTH = 10_000, 12_000, 48
# In the loss of the shares, 1 dB lost counts as much as this many gained. `validate` scores others.
_LOSS_WEIGHT, _OTHER_LOSS_WEIGHTS = 6.0, (3.0, 12.0)
# The SDs in bels by which the levels are blurred: each alone and all together, and band by band.
_BLUR, _BAND_BLUR = 0.08, 0.15
# What removing everything must gain, in dB. Else a share that does not matter would not be 0.
_SHARE_COST_DB = 0.05
_LEVEL_CHANCES = {(-30, -6): 0.07, (-6, 10): 0.33, (10, 36): 0.56, (36, 60): 0.04}
_VALIDATED_DB = {"emg": (0, 12, 20, 24, 30), "mixed": (0, 12, 20, 30), "ma": (6, 20, 30)}
_VALIDATED_S = 600

# A lead's features, and the products of its noise and the bands of its rest with each other.
ShareExample = tuple[Singles, Floats]


def fit(training: Training) -> dict[str, Layers]:
    rng = training.generator()
    hearts, noises = Hearts.load(training), Noises(training, rng)
    networks = {"heart": _fit_heart(hearts.for_unet(), noises, training)}
    unet = UNet(networks["heart"])
    examples = [_share_example(hearts, noises, unet, rng) for _ in range(training.count(_N_LEADS))]
    networks["shares"] = _fit_shares(examples, _LOSS_WEIGHT, training)
    if training.subjects == "rest":
        for weight in _OTHER_LOSS_WEIGHTS:
            networks[f"shares, loss weight {weight:g}"] = _fit_shares(examples, weight, training)
    return networks


def _fit_heart(hearts: Hearts, noises: Noises, training: Training) -> Layers:
    draw = pooled(lambda rng: heart_examples(hearts, noises, rng), training.count(_POOL_SIZE), 5)
    return fit_unet(
        draw,
        _WIDTHS,
        training.count(_N_UNET_STEPS),
        seed=training.seed,
        n_outputs=N_COMPONENTS + FRAME_LENGTH,
        loss_of=heart_loss,
    )


def heart_examples(hearts: Hearts, noises: Noises, rng: Generator) -> list[Example]:
    """Return stretches of one noisy lead. The truth has the components, their aim and a weight."""
    lead, fs = hearts.any_lead(
        rng.choice([8, 11, 45, 200, 900], p=[0.15, 0.3, 0.25, 0.27, 0.03]), rng
    )
    clean, _ = waves_of(lead, fs)
    snr_db = rng.uniform(-8, 8) if rng.random() < 0.55 else rng.uniform(8, 36)
    noisy = lead + clean.std() * 10 ** (-snr_db / 20) * noises.draw(lead.size, fs, rng)
    # Else the U-Net would learn to pass weak noise as the record's own, and leave the second
    # network, which sees the whole record, nothing to decide.
    noisy += clean.std() * 10 ** (-rng.uniform(18, 30) / 20) * hiss(lead.size, fs, rng)
    beats = detect(noisy, fs)
    if rng.random() < 0.06:
        # As if the beats were all unlike, or the user's detector were poor.
        beats = beats[rng.random(beats.size) < rng.choice([0, 0.5])]
    parts = take_apart(noisy, fs, beats)
    if parts is None or (n_frames := len(parts.features)) < _N_FRAMES:
        return []
    aim = ((clean - parts.slow_means) / parts.unit).reshape(n_frames, FRAME_LENGTH)
    # The error that remains grows about as the root of the noise. Against that, every level counts
    # alike, as in decibels, and yet a rare beat weighs more than the quiet stretches of its lead.
    noise_power = np.var(waves_of(noisy - lead, fs)[0])
    weight = np.full((_N_FRAMES, 1), parts.unit**2 / np.sqrt(noise_power * clean.var()))
    examples = []
    for start in rng.integers(n_frames - _N_FRAMES + 1, size=1 + n_frames * 2 // (3 * _N_FRAMES)):
        frames = slice(start, start + _N_FRAMES)
        truth = np.hstack([*parts.components[:, frames], aim[frames], weight], dtype=np.float32)
        examples.append((parts.features[frames].copy(), truth))
    return examples


def heart_loss(outputs: torch.Tensor, truth: torch.Tensor) -> torch.Tensor:
    """Return the weighted root mean square error of `Parts.heart`."""
    outputs, truth = outputs[:, :, 0].transpose(1, 2), truth[:, :, 0].transpose(1, 2)
    components, aim, weight = truth.split([N_COMPONENTS * FRAME_LENGTH, FRAME_LENGTH, 1], dim=-1)
    log_odds, others, correction = outputs.split([N_BANDS, 2, FRAME_LENGTH], dim=-1)
    gains = torch.cat([log_odds.sigmoid(), others], dim=-1)
    following = torch.cat([gains[:, 1:], gains[:, -1:]], dim=1)
    # Products with sparse matrices are several times quicker than sums over such short axes.
    ramp, eye = torch.from_numpy(RAMP)[None], torch.eye(N_COMPONENTS)
    spread = gains @ torch.kron(eye, 1 - ramp) + following @ torch.kron(eye, ramp)
    heart = (spread * components) @ torch.eye(FRAME_LENGTH).repeat(N_COMPONENTS, 1) + correction
    return (weight * (heart - aim).square()).mean(dim=(1, 2)).sqrt().mean()


def _rest_of(noisy: Floats, fs: float, unet: UNet) -> Rest:
    parts = take_apart(noisy, fs, detect(noisy, fs))
    assert parts is not None
    return split_rest(noisy, fs, parts, unet)


def _share_example(hearts: Hearts, noises: Noises, unet: UNet, rng: Generator) -> ShareExample:
    duration_s = rng.choice([4, 10, 30, 120, 500, 1800], p=[0.04, 0.25, 0.27, 0.26, 0.155, 0.025])
    lead, fs = hearts.quiet_lead(duration_s, rng)
    snr_db = rng.uniform(*rng.choice(list(_LEVEL_CHANCES), p=list(_LEVEL_CHANCES.values())))
    # Weak hiss is the noise that is hardest to tell from a record's own, so it comes more often.
    draw = hiss if rng.random() < 0.3 else noises.draw
    noise = lead.std() * 10 ** (-snr_db / 20) * draw(lead.size, fs, rng)
    rest = _rest_of(lead + noise, fs, unet)
    return rest.features(), _products(noise, rest)


def _products(noise: Floats, rest: Rest) -> Floats:
    """What is removed is linear in the shares, so these give the error for any of them."""
    n_shares = 2 * len(rest.bands)
    rows = np.empty((1 + n_shares, noise.size))
    rows[0] = noise
    for row, shares in zip(rows[1:], np.eye(n_shares), strict=True):
        row[:] = rest.noise(shares.reshape(-1, 2))
    return rows @ rows.T / np.vdot(noise, noise)


def _fit_shares(examples: list[ShareExample], loss_weight: float, training: Training) -> Layers:
    """Choose the shares for the most decibels gained, and next to none lost."""
    features, products = (torch.tensor(np.array(part)) for part in zip(*examples, strict=True))
    torch.manual_seed(training.seed)
    n_features, n_shares = features.shape[1], products.shape[1] - 1
    first, middle = nn.Linear(n_features, _SHARE_WIDTH), nn.Linear(_SHARE_WIDTH, _SHARE_WIDTH)
    last = nn.Linear(_SHARE_WIDTH, n_shares)
    model = nn.Sequential(first, nn.ReLU(), middle, nn.ReLU(), last)
    nn.init.constant_(last.bias, -2)
    n_steps, batch = training.count(_N_SHARE_STEPS), 256
    optimiser = torch.optim.AdamW(model.parameters(), weight_decay=0.15, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 1e-2, n_steps)
    for _ in range(n_steps):
        rows = torch.randint(len(features), (batch,))
        # Else the network would know each of our few hearts by its own noise.
        blurred = features[rows] + _BLUR * torch.randn(batch, n_features)
        by_band = _BAND_BLUR * torch.randn(batch, n_shares // 2) + _BLUR * torch.randn(batch, 1)
        blurred[:, :-1] += by_band.repeat(1, (n_features - 1) // by_band.shape[1])
        stretched = (model(blurred).sigmoid() - SHARE_SLACK) / (1 - 2 * SHARE_SLACK)
        # The value is clipped, as in the method, but a clipped share can still learn.
        shares = stretched + (stretched.clamp(0, 1) - stretched).detach()
        weights = nn.functional.pad(-shares, (1, 0), value=1.0).double()
        lost_db = 10 * ((products[rows] * weights[:, None]).sum(-1) * weights).sum(-1).log10()
        optimiser.zero_grad()
        costs_db = torch.maximum(
            lost_db, loss_weight * lost_db
        ) + _SHARE_COST_DB * stretched.relu().mean(1)
        (costs_db.mean() / loss_weight).backward()
        nn.utils.clip_grad_norm_(model.parameters(), 1.0)
        optimiser.step()
        schedule.step()
    layers = first, middle, last
    return tuple(torch.vstack([layer.weight.T, layer.bias]).detach().numpy() for layer in layers)


def validate(networks: dict[str, Layers], training: Training) -> None:
    """Print the mean gain in dB for each noise and level, and the worst of any lead."""
    unet = UNet(networks["heart"])
    choices = {name: (Network(layers), 0) for name, layers in networks.items() if name != "heart"}
    choices |= {f"shares, margin_db {db}": (Network(networks["shares"]), db) for db in (-3, 3)}
    gains_db: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for case, lead, fs, noise in _validation_cases(training):
        noisy = lead + noise
        rest = _rest_of(noisy, fs, unet)
        removed = {name: rest.noise(rest.shares(*choice)) for name, choice in choices.items()}
        removed["wavelet_wiener"] = noisy - wavelet_wiener.denoise(noisy, fs)
        for name, found in removed.items():
            gains_db[name][case].append(
                10 * np.log10(np.sum(noise**2) / np.sum((noise - found) ** 2))
            )
    table = {
        name: {case: np.mean(gains) for case, gains in cases.items()}
        | {"worst": np.min(list(cases.values()))}
        for name, cases in gains_db.items()
    }
    print(pd.DataFrame(table).T.round(2).to_string())


def _validation_cases(training: Training) -> Iterator[tuple[str, Floats, float, Floats]]:
    hearts, rng = Hearts.load(training), training.generator()
    for record in hearts.mitdb + hearts.qtdb:
        lead, fs = record.signal[0, : round(training.count(_VALIDATED_S) * record.fs)], record.fs
        muscle, motion, drift = (training.noise(x, lead.size, fs, rng) for x in ("ma", "em", "bw"))
        mixed = muscle / muscle.std() + motion / motion.std() + drift / drift.std()
        noises = {"emg": Emg().draw(lead.size, fs, rng), "mixed": mixed, "ma": muscle}
        for kind, noise in noises.items():
            for snr_db in _VALIDATED_DB[kind]:
                scale = lead.std() / noise.std() * 10 ** (-snr_db / 20)
                yield f"{kind} {snr_db}", lead, fs, scale * noise

"""The recipe of ``denoise/default`` must fit the steps that the method runs."""

import numpy as np
import pytest

from bench.data.noise.additive import Emg
from bench.methods.denoise.beatwise.parts import FRAME_LENGTH, N_COMPONENTS, take_apart
from tests.support import sinus

torch = pytest.importorskip("torch")
recipe = pytest.importorskip("fitting.denoise")


def test_the_loss_is_the_error_of_the_heart_that_the_method_makes():
    record = Emg(snr_db=5).add(sinus(duration_s=10), seed=0)
    parts = take_apart(record.signal[0], record.fs, record.beats.samples)
    n_frames, rng = len(parts.features), np.random.default_rng(0)
    outputs = rng.standard_normal((n_frames, N_COMPONENTS + FRAME_LENGTH), dtype=np.float32)
    heart = ((parts.heart(outputs) - parts.slow_means) / parts.unit).reshape(n_frames, -1)
    truth = np.hstack([*parts.components, heart + 0.25, np.ones((n_frames, 1))], dtype=np.float32)
    images = (torch.from_numpy(rows.T)[None, :, None] for rows in (outputs, truth))
    assert recipe.heart_loss(*images).item() == pytest.approx(0.25, abs=1e-5)

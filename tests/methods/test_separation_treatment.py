"""Where ``denoise/separation`` must follow its thesis: the low-pass, and the samples it uses."""

import numpy as np
import pytest

from bench.methods.denoise.separation import denoise
from bench.methods.separate import sobi
from bench.methods.separate.by_name import SEPARATORS

FS = 500
TIMES_S = np.arange(10 * FS) / FS
MIXING = np.array([[1.0, 0.5], [0.3, -1.0]])
SLOW, HUM = (np.sin(2 * np.pi * hz * TIMES_S) for hz in (35, 50))
KEYS = {"beats": [], "separator": "sobi", "components": [0, 1], "stretch_s": "all"}


def test_the_low_pass_takes_all_of_the_hum_and_nothing_below_the_cut_off():
    cleaned = denoise(MIXING @ [SLOW, HUM], FS, treatment="lowpass", **KEYS)
    assert cleaned[:, FS:-FS] == pytest.approx(np.outer(MIXING[:, 0], SLOW[FS:-FS]), abs=0.01)


@pytest.mark.parametrize(("keys", "n_samples"), [({}, 1667), ({"separated_hz": None}, 5000)])
def test_the_separator_can_be_given_every_sample(monkeypatch, keys, n_samples):
    given = []

    def separate(leads, fs):
        given.append(leads.shape[1])
        return sobi.separate(leads, fs)

    monkeypatch.setitem(SEPARATORS, "sobi", separate)
    denoise(MIXING @ [SLOW, HUM], FS, **KEYS, **keys)
    assert given == [n_samples]

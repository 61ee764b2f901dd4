from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import welch

from bench.data.noise.artefacts import Clench, Common, Mains, Tremor
from bench.data.synthetic.mixtures import Mixtures
from bench.errors import DataError, UsageError
from tests.support import sinus


def noise_of(kind, record=None):
    record = record or sinus(leads="all")
    return kind.add(record, seed=3).signal - record.signal


@pytest.mark.parametrize(
    ("kind", "rank"), [(Tremor(), 2), (Tremor(limbs="all"), 3), (Mains(), 2), (Clench(), 8)]
)
def test_artefacts_keep_the_leads_relations_and_have_their_level(kind, rank):
    noise = noise_of(kind)
    i, ii, iii, avr, avl, avf = noise[:6]
    np.testing.assert_allclose(
        [iii, avr, avl, avf], [ii - i, -(i + ii) / 2, i - ii / 2, ii - i / 2], atol=1e-12
    )
    assert np.linalg.matrix_rank(noise, tol=1e-8) == rank
    assert sinus(leads="all").signal.var(axis=1).sum() / np.mean(
        noise**2, axis=1
    ).sum() == pytest.approx(10)


def test_tremor_of_the_arms_reaches_the_chest_through_the_central_terminal():
    noise = noise_of(Tremor())
    np.testing.assert_allclose(noise[6:], [(noise[1] + noise[2]) / 3] * 6, atol=1e-12)
    f, power = welch(noise[0], 360, nperseg=1024)
    assert 0.7 < power[(f >= 4) & (f <= 12)].sum() / power.sum() < 0.9
    assert 0.05 < power[f > 20].sum() / power.sum() < 0.15


def test_a_leads_noise_has_one_shape_whichever_leads_are_chosen():
    alone = noise_of(Clench(), sinus(leads="V2"))[0]
    assert np.corrcoef(alone, noise_of(Clench())[7])[0, 1] == pytest.approx(1)
    assert np.mean(alone != 0) == pytest.approx(1.5 / 3.5, abs=0.05)


def test_a_stretch_common_noise_and_leads_out_of_reach():
    noise = noise_of(Common(from_s=2, to_s=5))
    assert np.ptp(noise, axis=0).max() < 1e-12
    assert np.flatnonzero(noise[0])[[0, -1]].tolist() == [721, 1799]
    with pytest.raises(DataError, match="does not reach vx"):
        noise_of(Tremor(), replace(sinus(), leads=("vx",)))


def test_a_file_of_mixtures_is_read_with_its_sources_at_unit_variance():
    rng = np.random.default_rng(0)
    sources, mixing = rng.normal(size=(3, 2, 100)) * [[1], [5]], rng.normal(size=(3, 4, 2))
    np.savez("m.npz", sources=sources, mixing=mixing)
    dataset = Mixtures(path="m.npz")
    record = dataset.load(dataset.select().names[-1])
    np.testing.assert_allclose(record.signal, mixing[2] @ sources[2])
    np.testing.assert_allclose((np.linalg.pinv(record.mixing) @ record.signal).std(axis=1), 1)


@pytest.mark.parametrize(
    "arrays",
    [
        None,
        {"sources": np.ones((2, 9))},
        {"sources": np.ones((1, 2, 9)), "mixing": np.ones((1, 3, 3))},
    ],
)
def test_a_bad_file_of_mixtures_is_named(arrays):
    if arrays:
        np.savez("m.npz", **arrays)
    with pytest.raises(UsageError, match=r"dataset.path: m.npz .*'sources'"):
        Mixtures(path="m.npz").select()

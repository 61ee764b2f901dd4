"""Test a thesis's claims on our figures."""

import itertools
import math
from dataclasses import dataclass
from fractions import Fraction

from bench.config.experiment import as_text
from bench.reporting import formats
from bench.reproduction.samples import Sample, Samples
from bench.reproduction.thesis import Bound, Claim, Peak, Spread, Step

_SIGNIFICANT = 0.05


@dataclass(frozen=True)
class Verdict:
    claim: str
    verdict: str
    evidence: str


@dataclass(frozen=True)
class _Part:
    """`holds` is None for a tie or no figure. `is_clear` is False if chance could explain it."""

    holds: bool | None
    evidence: str
    is_clear: bool = True


def judge(claim: Claim, samples: Samples) -> Verdict:
    steps = [Step(*pair) for pair in itertools.pairwise(claim.descending)] + claim.steps
    parts = [_step(step, claim.by, samples) for step in steps]
    parts += [_peak(peak, claim.by, samples) for peak in claim.peaks]
    parts += [_bound(bound, claim.by, samples) for bound in claim.bounds]
    parts += [_spread(spread, claim.by, samples) for spread in claim.spreads]
    if against := [part for part in parts if part.holds is False]:
        verdict = "does not hold" + ", within chance" * (not any(p.is_clear for p in against))
    elif any(part.holds is None for part in parts):
        verdict = "undecided"
    else:
        verdict = "holds" + ", within chance" * (not all(part.is_clear for part in parts))
    return Verdict(claim.text, verdict, " ".join(part.evidence for part in parts))


def _exceeds(one: float, other: float) -> bool | None:
    return None if math.isclose(one, other, rel_tol=1e-12) else one > other


def _step(step: Step, by: list[str], samples: Samples) -> _Part:
    one, other = samples.best(step.over, by), samples.best(step.under, by)
    a, b = one.value(by), other.value(by)
    if math.isnan(a + b):
        return _Part(None, f"{step.over.label} or {step.under.label} has no figure.")
    holds, p = _exceeds(a + step.allowance, b), one.p_value_against(other, by, step.allowance)
    sign = {True: ">", False: "<", None: "="}[holds]
    margin = f" + {step.allowance:g}" * bool(step.allowance)
    evidence = f"{step.over.label} {a:.2f}{margin} {sign} {step.under.label} {b:.2f}"
    return _Part(holds, f"{evidence} (p {formats.p_value(p)}).", is_clear=p < _SIGNIFICANT)


def _bound(bound: Bound, by: list[str], samples: Samples) -> _Part:
    value = (
        samples.measured(bound.measured) if bound.measured else samples.best(bound, by).value(by)
    )
    if math.isnan(value):
        return _Part(None, f"{bound.label} has no figure.")
    return _Part(bound.low <= value <= bound.high, f"{bound.label}: {value:z.2f}.")


def _spread(spread: Spread, by: list[str], samples: Samples) -> _Part:
    values = [sample.value(by) for sample in samples.matching(spread)]
    if not all(map(math.isfinite, values)):
        return _Part(None, f"{spread.label} lacks a figure.")
    low, high = min(values), max(values)
    return _Part(high - low <= spread.most, f"{spread.label}: from {low:.2f} to {high:.2f}.")


def _peak(peak: Peak, by: list[str], samples: Samples) -> _Part:
    """Compare the best setting inside the range with the best outside it."""

    def setting(sample: Sample) -> str:
        return as_text(sample.settings[peak.key])

    best: dict[bool, Sample] = {}
    for sample in sorted(samples.matching(peak.among), key=lambda sample: -sample.merit(by)):
        best.setdefault(peak.low <= float(Fraction(setting(sample))) <= peak.high, sample)
    if len(best) < 2 or math.isnan(best[True].value(by) + best[False].value(by)):
        return _Part(None, f"{peak.among.label} lacks figures inside or outside the range.")
    inside, outside = best[True], best[False]
    p = inside.p_value_against(outside, by)
    evidence = (
        f"{peak.among.label}: the best from {peak.low:g} to {peak.high:g} is "
        f"{inside.value(by):.2f} at {setting(inside)}, and the best elsewhere "
        f"{outside.value(by):.2f} at {setting(outside)} (p {formats.p_value(p)})."
    )
    return _Part(_exceeds(inside.merit(by), outside.merit(by)), evidence, p < _SIGNIFICANT)

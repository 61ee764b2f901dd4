"""Build the templates from annotated records."""

from collections.abc import Sequence
from itertools import combinations, islice
from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import squareform

from bench.methods.cluster.hierarchy import cut_tree, grow_tree, medoids_of
from bench.methods.cycles import cleaned, cycle_borders, is_whole
from bench.methods.delineate.templates.parts import Part, Segmenter
from bench.methods.qrs.wavelet import detect
from bench.record import BOUNDARIES, Floats, Indices, Record

# The boundaries that the parts for P, QRS and T carry.
CARRIED = (slice(0, 2), slice(2, 4), slice(4, 5))


class Template(NamedTuple):
    part: Part
    boundaries_ms: Floats


def build_templates(
    records: Sequence[Record],
    lead: str,
    n_records: int,
    counts: Sequence[int],
    segmenter: Segmenter,
    seed: int | None,
) -> list[list[Template]]:
    """Return each part's templates: the medoids among one cycle from each drawn record."""
    if seed is not None:
        records = [records[k] for k in np.random.default_rng(seed).permutation(len(records))]
    examples = (_example(_lead_of(record, lead), segmenter) for record in records)
    chosen = list(islice(filter(None, examples), n_records))
    if not chosen:
        raise ValueError("no training record has a cycle with all five boundaries marked")
    return [
        _medoids(own, count, segmenter)
        for own, count in zip(zip(*chosen, strict=True), counts, strict=True)
    ]


def _lead_of(record: Record, lead: str) -> Record:
    names = [name.casefold() for name in record.leads]
    if lead.casefold() not in names:
        raise ValueError(f"training_lead must be one of {', '.join(record.leads)}, not {lead}")
    return record.lead(names.index(lead.casefold()))


def _example(record: Record, segmenter: Segmenter) -> list[Template] | None:
    """Return the parts of the fully annotated cycle that is nearest to the record's middle."""
    if record.events is None:
        return None
    lead, beats = cleaned(record.signal[0], record.fs), _beats_of(record)
    borders = cycle_borders(beats, lead.size)
    usable = np.flatnonzero(is_whole(borders, record.signal[0], record.fs))
    marks = [record.events.samples.get(name, np.empty(0)) for name in BOUNDARIES]
    for index in sorted(usable, key=lambda index: abs(beats[index] - lead.size / 2)):
        start, stop = borders[index]
        own = [at[(at >= start) & (at < stop)] for at in marks]
        if all(at.size == 1 for at in own) and (np.diff(np.concatenate(own)) >= 0).all():
            times_ms = (np.concatenate(own) - start) * (1000 / record.fs)
            if parts := segmenter.parts(lead[start:stop], record.fs, beats[index] - start):
                return [Template(p, times_ms[c]) for p, c in zip(parts, CARRIED, strict=True)]
    return None


def _beats_of(record: Record) -> Indices:
    return detect(record.signal[0], record.fs) if record.beats is None else record.beats.samples


def _medoids(candidates: Sequence[Template], count: int, segmenter: Segmenter) -> list[Template]:
    pairs = combinations(candidates, 2)
    distances = squareform(np.array([segmenter.compare(a.part, b.part)[1] for a, b in pairs]))
    labels = cut_tree(grow_tree(distances, "average"), n_clusters=count)
    return [candidates[index] for index in medoids_of(distances, labels)]

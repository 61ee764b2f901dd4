"""The shapes of a record's own sure beats, and how the rest of it resembles them."""

from dataclasses import dataclass

import numpy as np

from bench.methods.network import Singles
from bench.methods.qrs.learned import _template_kernels as kernels
from bench.methods.qrs.learned.candidates import Candidates
from bench.record import Floats

_MOST_EXAMPLES = 200
_MOST_CLUSTERS = 12
_MOST_TEMPLATES = 5
_SAME_SHAPE = 0.88
_LEAST_ODDS = 1.0


@dataclass(frozen=True)
class Templates:
    """Mean shapes of the QRS band, the commonest first, and the number of beats in each."""

    shapes: Singles
    counts: Floats


def learn_templates(candidates: Candidates, odds: Singles) -> Templates:
    """Cluster beats from all over the record. Of a long one, only the surer half is used."""
    sure = np.flatnonzero(odds > _LEAST_ODDS)
    if sure.size > _MOST_EXAMPLES // 4:
        sure = sure[odds[sure] >= np.minimum(np.median(odds[sure]), 5)]
    sure = sure[:: sure.size // _MOST_EXAMPLES + 1]
    # The surest found the clusters. Coarse steps, so that rounding cannot reorder them.
    sure = sure[np.argsort(-np.floor(odds[sure] / 2), kind="stable")]
    centres = np.rint(candidates.centres[sure]).astype(np.int64)
    shapes, counts = kernels.cluster(candidates.band, centres, _MOST_CLUSTERS, _SAME_SHAPE)
    kept = np.argsort(-counts, kind="stable")[:_MOST_TEMPLATES]
    # A shape that was seen once would only confirm that very beat.
    kept = kept[counts[kept] > 1]
    return Templates(shapes[kept], counts[kept])

"""Tasks whose metrics pool as plain means over rows."""

from abc import ABC
from collections.abc import Mapping

from bench.record import Floats
from bench.scoring import means
from bench.tasks.task import Output, Task


class MeanTask(Task[Output], ABC):
    def totals(self, rows: Mapping[str, Floats]) -> Floats:
        return means.totals_from(rows, self._averaged)

    def figures(self, totals: Floats) -> dict[str, Floats]:
        return means.figures_from(totals, self._averaged)

    @property
    def _averaged(self) -> list[str]:
        return [metric.name for metric in self.metrics if not metric.is_maximum]

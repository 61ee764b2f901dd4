"""What a cell gives: a row for each lead and target."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from bench.tasks.task import Excerpt, OutputSummary, Task

Status = Literal["ok", "skipped", "error", "timeout"]
FAILED = ("error", "timeout")


class Failure(NamedTuple):
    status: Status
    message: str


@dataclass(frozen=True)
class Row:
    """One lead and target of a cell.

    `output` is what the method returned, with its rate and leads, where that is to be saved.
    `votes` are the times that each detector gave a fusion, over a short stretch.
    `notes` are what the reader and the method had to say, which the `message` holds too.
    `plot_data` is what the method left for its own figures. `by_window` is the `Score`'s.
    A record with no reference has a `summary`, in the row of its first target.
    """

    lead: str
    target: str
    status: Status
    message: str = ""
    seconds: float | None = None
    metrics: dict[str, float] = field(default_factory=dict)
    excerpt: Excerpt | None = None
    output: tuple[Any, float, tuple[str, ...]] | None = None
    votes: dict[str, list[float]] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    plot_data: dict[str, Any] = field(default_factory=dict)
    by_window: Any = None
    summary: OutputSummary | None = None

    @property
    def sketch(self) -> dict[str, Any]:
        """The name by which methods, and the functions in ``_figures_``, know `plot_data`."""
        return self.plot_data

    @property
    def severity(self) -> float:
        return (
            self.excerpt.severity if self.excerpt else self.summary.doubt if self.summary else 0.0
        )


def unscored(task: Task, status: Status, message: str) -> list[Row]:
    """Return the rows of a cell whose record never reached the method."""
    return [Row("", target, status, message) for target in task.targets]

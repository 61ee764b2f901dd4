"""The boundary between a task and the harness, which knows no task by name."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import InitVar, dataclass, field
from pathlib import Path
from typing import Any, ClassVar, Generic, Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from bench.errors import UsageError
from bench.record import Floats, Indices, Record
from bench.tasks.overlay import Overlay

Output = TypeVar("Output")


@dataclass(frozen=True)
class Metric:
    """A column of the result tables.

    A ``count`` is a whole number. A ``score`` gets an interval and a mean over records. A
    ``baseline`` is what simple means reach, shown beside the scores. A ``detail`` is only pooled.
    A ``weight`` is a count that others are pooled by, and stands only in the CSV files.
    One that `is_maximum` pools as the largest of its rows, and not through the totals.
    """

    name: str
    label: str
    kind: Literal["count", "score", "baseline", "detail", "weight"]
    is_maximum: bool = False


@dataclass(frozen=True)
class Excerpt:
    """The worst stretch of a record, for the report to draw.

    Attributes
    ----------
    severity
        How badly the whole record went; the report draws the highest.
    traces
        Signals by their label, all from `start_s` to `stop_s`.
    marks
        Times in seconds, by ``found``, ``missed`` or ``false``.
    overlay
        A label, and how many of the first traces are drawn over each other under it.
    markers
        Times in seconds, by ``true`` or ``found`` and a short name, to be drawn as lines.
    plot_data
        Whatever the function in the task's ``_figures_`` needs.
    shaded
        Rows of start and stop in seconds, which are doubtful.
    has_scale
        Whether each trace is labelled with its lowest and highest value, and not with their span.
    """

    severity: float
    start_s: float
    stop_s: float
    traces: dict[str, NDArray[np.float32]]
    marks: dict[str, Floats] = field(default_factory=dict)
    overlay: tuple[str, int] | None = None
    markers: dict[tuple[str, str], Floats] = field(default_factory=dict)
    plot_data: Any = None
    # The earlier names of the last two, which users' tasks may give.
    pins: InitVar[dict[tuple[str, str], Floats] | None] = None
    sketch: InitVar[Any] = None
    shaded: Floats | None = None
    has_scale: bool = False

    def __post_init__(self, pins: dict[tuple[str, str], Floats] | None, sketch: Any) -> None:
        for name, value in (("markers", pins), ("plot_data", sketch)):
            if value is not None:
                object.__setattr__(self, name, value)
        object.__setattr__(self, "sketch", self.plot_data)


@dataclass(frozen=True)
class Score:
    """The metrics of one target on one record.

    `by_window` has rows of a matching window in ms, and the TP, FN and FP within it.
    """

    metrics: dict[str, float]
    excerpt: Excerpt | None = None
    by_window: NDArray[np.float32] | None = None


@dataclass(frozen=True)
class OutputSummary:
    """What a method has found in a record that has no reference.

    `values` are those of the task's ``summary_metrics``. The report draws the `excerpts`, by their
    captions, of the records with the highest `doubt`.
    """

    values: dict[str, float]
    excerpts: dict[str, Excerpt] = field(default_factory=dict)
    doubt: float = 0.0
    plot_data: Any = None


@dataclass(frozen=True)
class BoundMethod:
    """A method with its settings.

    Attributes
    ----------
    call
        With no arguments, it runs the method on the record. Any arguments replace the signal.
    beats
        The beats that the method is given, if it takes any.
    """

    call: Callable[..., object]
    beats: Indices | None = None


# Its earlier name, which users' tasks may import.
Feed = BoundMethod


def require_not_negative(**keys: float) -> None:
    for key, value in keys.items():
        if not 0 <= value < np.inf:
            raise UsageError(f"scoring.{key} must be 0 or more, not {value}")


class Task(ABC, Generic[Output]):
    """A task. Subclasses are dataclasses whose fields are the keys under ``scoring``.

    An instance scores one record under one noise, so it may keep what the methods have in common.
    """

    targets: ClassVar[tuple[str, ...]] = ("all",)
    # These stand in the results only of a method that has been scored on them.
    optional_targets: ClassVar[tuple[str, ...]] = ()
    metrics: ClassVar[tuple[Metric, ...]]
    ranked_by: ClassVar[Metric]
    higher_is_better: ClassVar[bool] = True
    summary_metrics: ClassVar[tuple[Metric, ...]] = ()
    about_summary: ClassVar[str] = ""
    # Whether the viewer can play the signal, and make a reference from the output.
    is_sound: ClassVar[bool] = False
    finds_beats: ClassVar[bool] = False
    pool_leads: bool = False

    def highpassed(self, record: Record) -> Record:
        """Return the record to which noise is added, for a task whose ``highpass_hz`` is set."""
        return record

    def prepare(self, record: Record) -> Record:
        """Return the record as methods are to see it and as it is scored."""
        return record

    def joined(self, outputs: list[Output]) -> Output:
        """Return the outputs on single leads as one, for a task whose `pool_leads` is set."""
        raise NotImplementedError

    def summarise(self, record: Record, output: Output) -> OutputSummary | None:
        """Say what an output shows, where there is no reference to score it against."""
        return None

    def warnings_on(self, record: Record, output: Output) -> list[str]:
        """Return any signs that a record has been misread."""
        return []

    def agreement(self, first: Output, second: Output, fs: float) -> tuple[float, Floats] | None:
        """Return in percent how well two outputs agree, and the samples at which they differ."""
        return None

    def overlay(self, record: Record, output: Output) -> Overlay:
        """Return what the viewer draws over the record."""
        return Overlay()

    def read_saved(self, stem: Path) -> Output | None:
        """Return what `save` has written, or None if the method must run again."""
        return None

    @abstractmethod
    def describe(self) -> str:
        """Return the scoring rule in a sentence or two, for the report."""

    @abstractmethod
    def apply(self, method: BoundMethod, record: Record) -> Output:
        """Call a method, and return its output in the proper form, or raise ValueError."""

    @abstractmethod
    def output_of_failure(self, record: Record) -> Output | None:
        """Return what a failed method is scored as, so that crashing never improves a rank."""

    @abstractmethod
    def score(self, record: Record, output: Output) -> dict[str, Score] | None:
        """Return the score of each target, or None if the record has no reference."""

    @abstractmethod
    def save(self, output: Output, fs: float, leads: tuple[str, ...], stem: Path) -> None:
        """Write an output to files named `stem` plus an extension."""

    @abstractmethod
    def totals(self, rows: Mapping[str, Floats]) -> Floats:
        """Turn columns of metrics into rows × k quantities that can be summed over rows."""

    @abstractmethod
    def figures(self, totals: Floats) -> dict[str, Floats]:
        """Turn summed totals, along the last axis, into the pooled metrics."""

"""Tasks as users wrote them against the second release. They must work without an edit."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np
from bench.reporting.drawings.colours import BLUE
from bench.reporting.plots import as_image
from bench.reporting.ranking import best_of_each_method
from bench.tasks.detection_metrics import COUNTS_AND_RATIOS, TIMING

from bench.methods.qrs.differences import detect
from bench.scoring import detection
from bench.tasks.events import EventTask
from bench.tasks.mean_task import MeanTask
from bench.tasks.qrs import BeatDetection
from bench.tasks.task import Metric, Score, Task

MISCOUNT = Metric("miscount", "Miscount, %", "score")
RATE_ERROR = Metric("rate_error_bpm", "Rate error, bpm", "score")
RMSE = Metric("rmse_uv", "RMSE, uV", "score")


class Plain:
    higher_is_better = False

    def describe(self):
        return "A rule of our lab."

    def apply(self, method, record):
        return np.asarray(method.call())

    def output_of_failure(self, record):
        return np.empty(0)

    def save(self, output, fs, leads, stem):
        np.savetxt(f"{stem}.txt", output)


@dataclass(frozen=True, kw_only=True)
class Counting(Plain, Task):
    metrics = (Metric("n_true", "Beats", "count"), Metric("n_off", "Off by", "count"), MISCOUNT)
    ranked_by = MISCOUNT

    def score(self, record, output):
        n_true = record.beats.samples.size
        n_off = abs(output.size - n_true)
        return {"all": Score({"n_true": n_true, "n_off": n_off, "miscount": 100 * n_off / n_true})}

    def totals(self, rows):
        return np.stack([rows["n_true"], rows["n_off"]], axis=-1)

    def figures(self, totals):
        n_true, n_off = np.moveaxis(totals, -1, 0)
        return {"n_true": n_true, "n_off": n_off, "miscount": detection.ratio(100 * n_off, n_true)}


@dataclass(frozen=True, kw_only=True)
class HeartRate(Plain, MeanTask):
    metrics = (
        RATE_ERROR,
        Metric("n_found", "Found", "detail"),
        Metric("longest_s", "Longest interval, s", "detail", is_maximum=True),
    )
    ranked_by = RATE_ERROR

    def score(self, record, output):
        error = 60 * abs(output.size - record.beats.samples.size) / record.duration_s
        longest_s = np.diff(output).max(initial=0) / record.fs
        values = {"rate_error_bpm": error, "n_found": output.size, "longest_s": longest_s}
        return {"all": Score(values)}


@dataclass(frozen=True, kw_only=True)
class Onsets(EventTask):
    window_ms: float = 80.0

    metrics = (*COUNTS_AND_RATIOS, *TIMING)
    names: ClassVar = {"qrs_on": "Q"}
    symbols: ClassVar = {"qrs_on": "("}
    annotator = "onset"
    excerpt_s = 4.0

    def describe(self):
        return "QRS onsets are matched one to one."

    def score(self, record, output):
        match = self.matches(record, output)["qrs_on"]
        excerpt = self.excerpt(0, record, output, match.missed.size)
        return {"all": Score(detection.score_match(match, record.fs), excerpt)}

    def totals(self, rows):
        return detection.totals_from(rows)

    def figures(self, totals):
        return detection.figures_from(totals)


@dataclass(frozen=True, kw_only=True)
class FalseAlarms(BeatDetection):
    metrics = (
        *BeatDetection.metrics,
        Metric("hours", "Hours", "detail"),
        Metric("false_an_hour", "FP an hour", "score"),
    )

    def score(self, record, output):
        score, hours = super().score(record, output)["all"], record.duration_s / 3600
        added = {"hours": hours, "false_an_hour": score.metrics["fp"] / hours}
        return {"all": replace(score, metrics=score.metrics | added)}

    def totals(self, rows):
        return np.column_stack([super().totals(rows), rows["hours"]])

    def figures(self, totals):
        pooled, hours = super().figures(totals[..., :-1]), totals[..., -1]
        return pooled | {"hours": hours, "false_an_hour": detection.ratio(pooled["fp"], hours)}


@dataclass(frozen=True, kw_only=True)
class Lenient(BeatDetection):
    """One false beat in a record is forgiven."""

    def score(self, record, output):
        scores = super().score(record, output)
        scores["all"].metrics["fp"] = max(scores["all"].metrics["fp"] - 1, 0)
        return scores


@dataclass(frozen=True, kw_only=True)
class Fidelity(Plain, MeanTask):
    highpass_hz: float | None = 2.0

    metrics = (RMSE,)
    ranked_by = RMSE

    def highpassed(self, record):
        window = np.ones(round(record.fs / self.highpass_hz))
        drift = [np.convolve(lead, window / window.size, "same") for lead in record.signal]
        return replace(record, signal=record.signal - drift)

    def score(self, record, output):
        return {"all": Score({"rmse_uv": 1000 * np.sqrt(np.mean((output - record.clean[0]) ** 2))})}


def beats(signal, fs, *, level=0.3):
    return detect(signal, fs, threshold=level)


def onsets(signal, fs, *, level=0.3):
    return {"qrs_on": np.maximum(beats(signal, fs, level=level) - round(0.04 * fs), 0)}


def smooth(signal, fs, *, level=0.3):
    return np.convolve(signal, [level / 2, 1 - level, level / 2], "same")


def fit(records):
    return float(np.median([np.abs(record.signal[0]).max() for record in records]))


def fitted(signal, fs, *, model):
    return beats(signal, fs, level=0.4 * min(model / np.abs(signal).max(), 1))


def draw(results):
    (best,) = best_of_each_method(results)
    values = [row.metrics["miscount"] for _, row in best.entry.rows]
    image = as_image(lambda figure: figure.subplots().plot(values, color=BLUE), (3, 2))
    pooled = f"{best.figures['miscount']:.3f} = {best.scores['miscount']:.3f}"
    return [(f"Miscounts of {best.variant.label} on {best.variant.conditions}: {pooled}", image)]

"""The columns of every task that matches found events to true ones."""

from bench.tasks.task import Metric

F1 = Metric("f1", "F1", "score")
COUNTS_AND_RATIOS = (
    Metric("tp", "TP", "count"),
    Metric("fn", "FN", "count"),
    Metric("fp", "FP", "count"),
    Metric("se", "Se", "score"),
    Metric("ppv", "P+", "score"),
    F1,
)
TIMING = (
    Metric("error_mean_ms", "Timing error, ms", "detail"),
    Metric("error_sd_ms", "SD, ms", "detail"),
)

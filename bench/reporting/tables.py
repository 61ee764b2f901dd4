"""The result tables as DataFrames, and their form as CSV."""

from pathlib import Path
from typing import Any

import pandas as pd

from bench.config.experiment import Variant, as_text, competes
from bench.data.formats.spreadsheet import guarded, unguarded
from bench.reporting.findings import Findings

_TEXT_COLUMNS = ("method", "dataset", "record", "lead", "target", "status", "message")


def make_tables(findings: Findings) -> dict[str, pd.DataFrame]:
    """Return ``records``, ``summary`` and whichever of the other tables have any rows."""
    tables = {
        "records": _records(findings),
        "summary": _summary(findings),
        "chosen": _chosen(findings),
        "leaderboard": _leaderboard(findings),
        "agreement": _agreement(findings),
    }
    metrics = {metric for planned in findings.plan.variants for metric in planned.task.metrics}
    metrics |= set(findings.summary_metrics)
    whole = [
        "rank",
        "fold",
        "trial",
        *(metric.name for metric in metrics if metric.kind in ("count", "weight")),
    ]
    frames = {name: pd.DataFrame(rows) for name, rows in tables.items() if rows}
    return {
        name: frame.astype({column: "Int64" for column in whole if column in frame})
        for name, frame in frames.items()
    }


def to_csv(table: pd.DataFrame) -> str:
    return _as_csv(_with_guards(table))


def to_csv_by_variant(records: pd.DataFrame) -> dict[int, str]:
    return {variant: _as_csv(rows) for variant, rows in _with_guards(records).groupby("variant")}


def _with_guards(table: pd.DataFrame) -> pd.DataFrame:
    return table.assign(**table.select_dtypes(exclude=["number", "bool"]).map(_guarded))


def _as_csv(table: pd.DataFrame) -> str:
    return table.to_csv(index=False, lineterminator="\n")


def read_csv(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, converters=dict.fromkeys(_TEXT_COLUMNS, unguarded))


def _guarded(cell: object) -> object:
    # The writer does not quote a bare carriage return, after which a new row would start.
    return guarded(cell.replace("\r", "\n") if isinstance(cell, str) else cell)


def _names(variant: Variant) -> dict[str, Any]:
    return {"variant": variant.index, "method": variant.method, "dataset": variant.dataset}


def _swept(variant: Variant, keys: list[str]) -> dict[str, Any]:
    values = {key: variant.swept.get(key) for key in keys}
    return {k: as_text(v) if isinstance(v, list | dict) else v for k, v in values.items()}


def _records(findings: Findings) -> list[dict[str, Any]]:
    keys = findings.plan.experiment.swept_keys
    metrics = [metric.name for planned in findings.plan.variants for metric in planned.task.metrics]
    metrics += [metric.name for metric in findings.summary_metrics]
    blank = dict.fromkeys(metrics, float("nan"))
    planned = findings.plan.variants
    has_folds = any(own.folds for own in planned)
    return [
        {
            **_names(variant),
            "record": record,
            "lead": row.lead,
            "target": row.target,
            "status": row.status,
            "message": row.message,
            "seconds": float("nan") if row.seconds is None else round(row.seconds, 6),
            **_swept(variant, keys),
            **blank,
            **row.metrics,
            **(row.summary.values if row.summary else {}),
            "seen": record in planned[variant.index].seen,
            **({"fold": planned[variant.index].folds.get(record)} if has_folds else {}),
        }
        for variant, record, row in findings.rows()
    ]


def _summary(findings: Findings) -> list[dict[str, Any]]:
    keys = findings.plan.experiment.swept_keys
    results = [result for ranking in findings.rankings for result in ranking.results]
    return [
        {
            **_names(result.variant),
            "target": result.entry.target,
            "n_ok": result.entry.n_ok,
            "n_failed": result.entry.n_failed,
            **_swept(result.variant, keys),
            **result.scores,
            "rank": result.rank,
            "p_holm": result.p_holm,
            "n_missing": len(result.entry.planned.source.selection.missing),
            "n_seen": result.entry.n_seen,
            **{f"{name}_unseen": value for name, value in result.unseen.items()},
        }
        for result in sorted(results, key=lambda result: result.variant.index)
    ]


def _leaderboard(findings: Findings) -> list[dict[str, Any]]:
    keys = list(filter(competes, findings.plan.experiment.swept_keys))
    columns = dict.fromkeys(column for board in findings.leaderboards for column in board.columns)
    return [
        {
            "method": own.variant.method,
            **dict.fromkeys(keys),
            # A search may have chosen other settings on each dataset.
            **_swept(own.variant, keys * ("search" not in own.variant.config)),
            "target": board.rankings[0].target,
            "metric": board.metric.name,
            **{column: own.score(column, board.metric) for column in columns},
            "mean_rank": own.mean_rank,
            "worst": own.score(own.worst, board.metric),
            "worst_on": own.worst,
            "seen_on": "; ".join(own.seen),
        }
        for board in findings.leaderboards
        for own in board.standings
    ]


def _agreement(findings: Findings) -> list[dict[str, Any]]:
    return [
        {
            "dataset": pair.first.dataset,
            "record": pair.record,
            "lead": pair.lead,
            "variant": pair.first.index,
            "method": pair.first.method,
            "other_variant": pair.second.index,
            "other_method": pair.second.method,
            "agreement": pair.percent,
            "n_differing": pair.differing_s.size,
        }
        for pair in findings.agreements
    ]


def _chosen(findings: Findings) -> list[dict[str, Any]]:
    keys = findings.plan.experiment.swept_keys
    return [
        {
            **_names(choice.variant),
            "target": ranking.target,
            **_swept(choice.variant, keys),
            f"train_{ranking.task.ranked_by.name}": choice.on_train,
            **choice.on_test,
            "n_seen": choice.n_seen,
        }
        for ranking in findings.rankings
        for choice in ranking.choices
    ]

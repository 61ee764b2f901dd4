"""Write the README's table from ``results/tuned/``."""

import re
from pathlib import Path

import pandas as pd

from benchmarks.contests import Contest, read_contests

TUNED = Path(__file__).parents[1] / "results" / "tuned"
README = Path(__file__).parents[1] / "README.md"
_HEADER = "| Task | Score | Ours | Best other method, tuned on train | Best peer |"
_TABLE = re.compile(r"^\| Task \| Score \|.*\n(?:\|.*\n)*", re.MULTILINE)


def table() -> str:
    rows = [_row(contest, TUNED / f"{name}.csv") for name, contest in read_contests().items()]
    return "\n".join([_HEADER, "|---|---|---|---|---|", *rows]) + "\n"


def write_readme() -> None:
    text = README.read_text(encoding="utf-8")
    README.write_text(_TABLE.sub(lambda _: table(), text, count=1), encoding="utf-8")


def _row(contest: Contest, file: Path) -> str:
    scores = pd.read_csv(file, dtype={"parts": str}, keep_default_na=False, na_values={"test": ""})
    ranked = scores.sort_values("test", ascending=contest.lower_is_better, kind="stable")
    best = ranked.drop_duplicates("role").set_index("role")
    cells = [
        _cell(contest, best.loc[role], is_winner=role == best.index[0])
        if role in best.index
        else "none"
        for role in ("ours", "other", "peer")
    ]
    return f"| `{contest.ours.partition('/')[0]}` | {contest.text} | {' | '.join(cells)} |"


def _cell(contest: Contest, row: pd.Series, *, is_winner: bool) -> str:
    values = map(float, row.parts.split()) if len(contest.targets) > 1 else [row.test]
    text = ", ".join(f"{value:z.{contest.decimals}f}" for value in values).replace("-", "−")
    text = (f"**{text}**" if is_winner else text) + "\\*" * bool(row.n_seen)
    if row.name != "ours":
        algorithm = re.findall(r"\balgorithm=(\w+)", row["keys"])
        text += f" `{' '.join([row.method.partition('/')[2], *algorithm])}`"
    return text + f", which fails on {row.n_failed}" * bool(row.n_failed)

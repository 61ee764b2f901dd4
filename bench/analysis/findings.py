"""Everything that a result's table shows, in the form that the report and MLflow share."""

from dataclasses import dataclass
from functools import cached_property

from bench.analysis import caveats
from bench.analysis.agreement import Agreement, agreements
from bench.analysis.leaderboard import Leaderboard, leaderboards
from bench.analysis.ranking import Ranking, Result, rank
from bench.results.table import Table


@dataclass(frozen=True)
class Findings:
    table: Table
    rankings: list[Ranking]

    @classmethod
    def of(cls, table: Table) -> "Findings":
        return cls(table, rank(table.variants))

    @cached_property
    def leaderboards(self) -> list[Leaderboard]:
        return leaderboards(self.rankings)

    @cached_property
    def agreements(self) -> list[Agreement]:
        return list(agreements(self.rankings))

    @cached_property
    def caveats(self) -> list[str]:
        """Those of the whole result, without the `notes`."""
        parts = self.table.variants
        return caveats.caveats(self.table, parts, self.rankings) + caveats.about_seen(parts)

    @cached_property
    def notes(self) -> list[str]:
        return caveats.notes_in_brief(self.table.variants)

    def caveats_of(self, *rankings: Ranking) -> list[str]:
        """Return all that must stand beside the table of some rankings, with the notes."""
        parts = [part for ranking in rankings for part in ranking.parts]
        return caveats.caveats(self.table, parts, rankings) + caveats.notes_in_brief(parts)

    def by_variant(self) -> list[tuple[Result, Result]]:
        """Return each variant's result on each target, with that of its method's repeats pooled."""
        pooled = (result for ranking in self.rankings for result in ranking.results)
        pairs = [(repeat, result) for result in pooled for repeat in result.by_variant]
        return sorted(pairs, key=lambda pair: pair[0].variant.index)

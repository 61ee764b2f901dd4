"""Choose among a file's channels, where the user has not said which is the heart's."""

from collections.abc import Sequence

from bench.data.dataset import AUTO, AUTO_SOUND, Leads, choose_leads
from bench.data.formats.channel_names import Kind
from bench.errors import MissingLeadError

_MOST_NAMED = 6


def choose_channels(
    wanted: Leads, names: Sequence[str], kinds: Sequence[Kind], record: str
) -> tuple[list[int], list[str]]:
    """Return the chosen channels, and a note if the choice was ours and not the obvious one.

    Ours is the first that is named as the wanted signal, or else the first that could be it.
    """
    if wanted not in (AUTO, AUTO_SOUND):
        return choose_leads(wanted, names, record), []
    own: Kind = "ecg" if wanted == AUTO else "sound"
    index = next((kinds.index(kind) for kind in (own, "unknown") if kind in kinds), None)
    what = "an ECG" if wanted == AUTO else "a heart sound"
    if index is None:
        raise MissingLeadError(
            f"record {record} has no channel that could be {what}; it has {some_of(names)}. "
            "To use one of them, name it in dataset.leads"
        )
    if index == 0 and (kinds[0] == own or len(names) == 1):
        return [0], []
    if index == 0:
        reason = f"no channel is named as {what}, so the first, {names[0]}, was taken"
    else:
        reason = f"{names[index]} was taken, and not {some_of(names[:index])}"
    return [index], [f"{reason} (see dataset.leads)"]


def some_of(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" * (len(names) > _MOST_NAMED)
    return ", ".join(names[:_MOST_NAMED]) + more or "none"

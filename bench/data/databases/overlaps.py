"""Where else a record occurs: nstdb and most of QTDB are cut from other databases' recordings."""

from collections import defaultdict
from typing import NamedTuple

from bench.data.databases.ludb import Ludb
from bench.data.databases.physionet import Database, MitBih, NoiseStress
from bench.data.databases.qtdb import Qtdb
from bench.data.dataset import Dataset

# Only their lists of records are used, so they need no folder.
_KNOWN = {kind.slug: kind(root="") for kind in (MitBih, NoiseStress, Qtdb, Ludb)}
# How the name of a user's folder starts, if it is a copy.
_FOLDERS = {
    "mitdb": ("mitdb", "mit-bih-arrhythmia"),
    "nstdb": ("nstdb", "mit-bih-noise-stress"),
    "qtdb": ("qtdb", "qt-database"),
    "ludb": ("ludb", "lobachevsky"),
}
# QTDB keeps the number that a record has in its source. These are its length and first digits.
_SOURCES_OF_QTDB = {
    "mitdb": (3, ("1", "2")),
    "stdb": (3, ("3",)),
    "svdb": (3, ("8",)),
    "ltdb": (5, ("14", "15")),
    "nsrdb": (5, ("16", "174")),
    "edb": (5, ("e",)),
}
# The noise record that nstdb's scored records are made with.
NSTDB_NOISE = "em"


class Occurrence(NamedTuple):
    dataset: str
    record: str
    split: str | None


def occurrences(dataset: Dataset, dataset_name: str, record: str) -> list[Occurrence]:
    """Return the record under its own name, and under that of each database that holds it too."""
    found = [Occurrence(dataset_name, record, dataset.split_of(record))]
    if (
        own := (dataset.slug, record)
        if isinstance(dataset, Database)
        else _copy_of(dataset, record)
    ):
        source = _source_of(*own)
        for slug, name in dict.fromkeys([source, *_CUT_FROM.get(source, []), own]):
            is_known = slug in _KNOWN and name in _KNOWN[slug].names
            split = found[0].split if (slug, name) == own else None
            found.append(Occurrence(slug, name, _KNOWN[slug].split_of(name) if is_known else split))
    return found


def _copy_of(dataset: Dataset, record: str) -> tuple[str, str] | None:
    """Recognise a user's own folder as a copy of a database, by its name and the record's."""
    name = record.rpartition("/")[2]
    for slug, database in _KNOWN.items():
        if name in database.names:
            folders = [part for file in dataset.files(record)[:1] for part in file.absolute().parts]
            if any(part.lower().startswith(_FOLDERS[slug]) for part in folders):
                return slug, name
    return None


def _source_of(slug: str, name: str) -> tuple[str, str]:
    """Return the database and the record that a record was cut from, or else itself."""
    if slug == "nstdb":
        return "mitdb", name.partition("e")[0]
    number = name.removeprefix("sel")
    for source, (length, starts) in _SOURCES_OF_QTDB.items():
        if slug == "qtdb" and len(number) == length and number.startswith(starts):
            return source, number
    return slug, name


_CUT_FROM: dict[tuple[str, str], list[tuple[str, str]]] = defaultdict(list)
for _slug in ("nstdb", "qtdb"):
    for _name in _KNOWN[_slug].names:
        _CUT_FROM[_source_of(_slug, _name)].append((_slug, _name))

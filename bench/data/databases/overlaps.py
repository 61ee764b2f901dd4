"""Where else a record occurs: nstdb and part of QTDB are cut from MIT-BIH's recordings."""

from typing import NamedTuple

from bench.data.databases.ludb import Ludb
from bench.data.databases.physionet import Database, MitBih, NoiseStress
from bench.data.databases.qtdb import Qtdb
from bench.data.dataset import Dataset

# Only their lists of records are used, so they need no folder.
_MITDB, _NSTDB, _QTDB, _LUDB = (kind(root="") for kind in (MitBih, NoiseStress, Qtdb, Ludb))
# The noise record that nstdb's scored records are made with.
NSTDB_NOISE = "em"


class Occurrence(NamedTuple):
    dataset: str
    record: str
    split: str | None


def occurrences(dataset: Dataset, dataset_name: str, record: str) -> list[Occurrence]:
    """Return the record under its own name, and under that of each database that holds it too."""
    found = [Occurrence(dataset_name, record, dataset.split_of(record))]
    if known := (dataset, record) if isinstance(dataset, Database) else _copy_of(dataset, record):
        database, name = known
        same = _CUT_FROM_MITDB.get(_mitdb_name(database, name), [known])
        found += [Occurrence(own.slug, name, own.split_of(name)) for own, name in same]
    return found


def _copy_of(dataset: Dataset, record: str) -> tuple[Database, str] | None:
    """Recognise a user's own folder as a copy of a database, by its name and the record's."""
    name = record.rpartition("/")[2]
    for database in (_MITDB, _NSTDB, _QTDB, _LUDB):
        if name in database.names:
            folders = [part for file in dataset.files(record)[:1] for part in file.absolute().parts]
            if any(part.lower().startswith(_FOLDERS[database.slug]) for part in folders):
                return database, name
    return None


def _mitdb_name(database: Database, name: str) -> str | None:
    if isinstance(database, NoiseStress):
        return database.subject_of(name)
    return name.removeprefix("sel") if isinstance(database, MitBih | Qtdb) else None


_FOLDERS = {
    "mitdb": ("mitdb", "mit-bih-arrhythmia"),
    "nstdb": ("nstdb", "mit-bih-noise-stress"),
    "qtdb": ("qtdb", "qt-database"),
    "ludb": ("ludb", "lobachevsky"),
}
_CUT_FROM_MITDB: dict[str | None, list[tuple[Database, str]]] = {
    number: [
        (database, name)
        for database in (_MITDB, _NSTDB, _QTDB)
        for name in database.names
        if _mitdb_name(database, name) == number
    ]
    for number in MitBih.names
}

"""``cardiobench fetch``: download databases, or complete and mend a copy."""

from argparse import Namespace

from bench.config.catalogue import Catalogue
from bench.config.component import load_target
from bench.config.overrides import parse_override
from bench.data.databases.physionet import Database, default_data_root
from bench.errors import UsageError


def main(options: Namespace) -> int:
    catalogue = Catalogue()
    root = default_data_root()
    kinds, keys = [], {}
    for word in options.overrides:
        if word.startswith("data_root="):
            root = parse_override(word, catalogue).values[0] or root
            continue
        if word.startswith(("dataset.records=", "dataset.split=")):
            key = word.removeprefix("dataset.").partition("=")[0]
            keys[key], *others = parse_override(word, catalogue).values
            if others:
                raise UsageError(f"{word}: give one value, or a list in brackets")
            continue
        name = word.removeprefix("dataset=")
        kind = load_target(catalogue.read("dataset", name)["_target_"])
        if not issubclass(kind, Database):
            raise UsageError(f"the dataset {name} is not a database that can be downloaded")
        kinds.append(kind)
    if not kinds:
        raise UsageError("name a database to fetch, such as mitdb")
    for kind in kinds:
        database = kind(root=root, **keys)
        if keys:
            names = database.select().names
            database.fetch(names)
            print(f"{database.folder} holds the chosen records ({len(names)}), verified")
            continue
        n_fetched = database.fetch()
        print(f"{database.folder} is whole and verified ({n_fetched} files fetched)")
    return 0

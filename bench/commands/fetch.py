"""``cardiobench fetch``: download databases, or complete and mend a copy."""

from argparse import Namespace

from bench.config.catalogue import Catalogue
from bench.config.component import Node, instantiate, load_target
from bench.config.keys import check_node, signature_of
from bench.config.overrides import parse_override
from bench.config.signature import REQUIRED
from bench.data.databases.physionet import Database, default_data_root
from bench.errors import UsageError


def main(options: Namespace) -> int:
    catalogue = Catalogue()
    keys: Node = {"root": default_data_root()}
    names = []
    for word in options.overrides:
        if word.startswith(("data_root=", "dataset.")):
            axis = parse_override(word, catalogue)
            if axis.is_sweep:
                raise UsageError(f"{word}: give one value, or a list in brackets")
            key = axis.key.removeprefix("dataset.").removeprefix("data_")
            keys[key] = axis.values[0] or (keys[key] if key == "root" else axis.values[0])
        else:
            names.append(word.removeprefix("dataset="))
    if not names:
        raise UsageError("name a database to fetch, such as mitdb")
    for database in [_opened(name, keys, catalogue) for name in names]:
        if keys.keys() & {"records", "split"}:
            chosen = database.select().names
            database.fetch(chosen)
            print(f"{database.folder} holds the chosen records ({len(chosen)}), verified")
            continue
        n_fetched = database.fetch()
        print(f"{database.folder} is whole and verified ({n_fetched} files fetched)")
    return 0


def _opened(name: str, keys: Node, catalogue: Catalogue) -> Database:
    node = {"_name_": name, **catalogue.read("dataset", name), **keys}
    if node["_target_"] == REQUIRED or not issubclass(load_target(node["_target_"]), Database):
        raise UsageError(f"the dataset {name} is not a database that can be downloaded")
    check_node("dataset", node, signature_of("dataset", node))
    return instantiate(node)

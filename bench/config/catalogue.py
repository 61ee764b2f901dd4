"""The configs that can be chosen, and their composition by Hydra."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import cast

import yaml
from hydra._internal.config_loader_impl import ConfigLoaderImpl
from hydra._internal.config_search_path_impl import ConfigSearchPathImpl
from hydra._internal.sources_registry import SourcesRegistry
from hydra.core.object_type import ObjectType
from hydra.core.plugins import Plugins
from hydra.core.utils import setup_globals
from hydra.errors import HydraException
from hydra.types import RunMode
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from bench.config.component import Node
from bench.config.folders import installed_folders, searchpath_folder
from bench.config.hydra_settings import ignored_settings, no_effect
from bench.config.limits import DEEPEST
from bench.config.text_source import TextSource
from bench.console import warn
from bench.errors import UsageError, suggest

_HYDRA_ERRORS = (HydraException, OmegaConfBaseException, yaml.YAMLError, ValueError, OSError)


@dataclass(frozen=True)
class Composed:
    """An unresolved config, with each chosen option as ``_name_``, and its own sweep."""

    config: Node
    sweep: dict[str, str]
    multirun: bool


@contextmanager
def as_usage_error(subject: str) -> Iterator[None]:
    """Turn whatever Hydra, OmegaConf or YAML object to into one message."""
    try:
        yield
    except _HYDRA_ERRORS as error:
        text = re.split(r"\n\s*(?:object_type|Config search path|See http)", str(error))[0]
        if part := re.search(r"hydra[./](launcher|sweeper(?!\.params))", text):
            text = f"{text.partition('Available options')[0].strip()}. {no_effect(part[0])}"
        raise UsageError(f"{subject}: {' '.join(text.split())}") from error
    except RecursionError:
        raise UsageError(f"{subject}: it holds itself; the limit is {DEEPEST} levels") from None


class Catalogue:
    """The configs of a user's folder, then ours, installed packages' and the search path's.

    This uses Hydra's loader and not `hydra.compose`, whose global state would clash with a
    calling program that uses Hydra itself.
    """

    def __init__(
        self,
        config_dir: str | None = None,
        config_name: str = "config",
        searchpath: Sequence[str] | None = None,
    ) -> None:
        folders = installed_folders()
        if config_dir is not None:
            if not Path(config_dir).is_dir():
                raise UsageError(f"--config-dir: there is no folder {config_dir}")
            folders.insert(0, Path(config_dir).absolute())
        Plugins.instance()
        SourcesRegistry.instance().register(TextSource)
        setup_globals()
        self._loader, self._config_name = _loader(folders), config_name
        if searchpath is None:
            self.searchpath = self._declared_searchpath() if config_dir else []
        else:
            self.searchpath = list(map(searchpath_folder, searchpath))
        if self.searchpath:
            folders += self.searchpath
            self._loader = _loader(folders)
        self.is_customised = len(folders) > 2
        self._composed: dict[tuple[str, ...], Composed] = {}
        self._options: dict[str, list[str]] = {}
        self._read: dict[str, Node] = {}
        self._warned: set[str] = set()

    def _declared_searchpath(self) -> list[Path]:
        """Hydra would heed the primary config's while it composes, but not when it lists."""
        folders = []
        with suppress(*_HYDRA_ERRORS, UsageError):
            primary = self._loader.repository.load_config(f"{self._config_name}.yaml")
            config = primary.config if primary else OmegaConf.create()
            for entry in OmegaConf.select(config, "hydra.searchpath", default=None) or []:
                # Hydra reports what is wrong with one.
                with suppress(UsageError):
                    folders.append(searchpath_folder(entry))
        return folders

    def is_group(self, key: str) -> bool:
        return "." not in key and self._loader.repository.group_exists(key)

    def options(self, group: str) -> list[str]:
        """Return a group's options, with those of its subfolders as ``folder/name``."""
        if group not in self._options:
            options = self._loader.get_group_options(group)
            for folder in self._loader.get_group_options(group, ObjectType.GROUP):
                options += [f"{folder}/{name}" for name in self.options(f"{group}/{folder}")]
            self._options[group] = sorted(options)
        return self._options[group]

    def read(self, group: str, option: str) -> Node:
        """Return one file's content."""
        path = f"{group}/{option}.yaml"
        if path not in self._read:
            self.require(group, option)
            with as_usage_error(path):
                found = self._loader.repository.load_config(path)
            assert found is not None
            self._read[path] = cast(Node, OmegaConf.to_container(found.config))
        return deepcopy(self._read[path])

    def require(self, group: str, option: str) -> None:
        if option not in (options := self.options(group)):
            in_folder = [name for name in options if name.endswith(f"/{option}")]
            hint = suggest(in_folder[0] if in_folder else option, options)
            raise UsageError(f"there is no {group} '{option}'. {hint}")

    def compose(self, overrides: Sequence[str]) -> Composed:
        """Compose with overrides of groups. It is slow, so each result is kept."""
        key = tuple(overrides)
        if key not in self._composed:
            with as_usage_error(f"cannot compose {' '.join(overrides) or self._config_name}"):
                config = self._load(self._config_name, overrides)
                if self.is_customised:
                    self._warn_of_ignored(config["hydra"])
                self._composed[key] = _unpack(config)
        return deepcopy(self._composed[key])

    def _load(self, name: str | None, overrides: Sequence[str]) -> Node:
        try:
            config = self._loader.load_configuration(name, [*overrides], RunMode.RUN, False)
        except HydraException as error:
            # A user's own primary config need not list these groups in its defaults.
            if not (found := re.search(r"Could not override '(validation|search)'", str(error))):
                raise
            added = [f"+{word}" if word.startswith(f"{found[1]}=") else word for word in overrides]
            if added == [*overrides]:
                raise
            return self._load(name, added)
        return cast(Node, OmegaConf.to_container(config))

    @cached_property
    def _untouched_hydra(self) -> Node:
        return self._load(None, [])["hydra"]

    def _warn_of_ignored(self, hydra: Node) -> None:
        for message in ignored_settings(hydra, self._untouched_hydra):
            if message not in self._warned:
                self._warned.add(message)
                warn(message)


def _loader(folders: list[Path]) -> ConfigLoaderImpl:
    search_path = ConfigSearchPathImpl()
    search_path.append("hydra", "pkg://hydra.conf")
    for folder in folders:
        search_path.append("cardiobench", f"{TextSource.scheme()}://{folder}")
    search_path.append("schema", "structured://")
    return ConfigLoaderImpl(search_path)


def _unpack(config: Node) -> Composed:
    hydra = config.pop("hydra")
    choices = hydra["runtime"]["choices"]
    for group, option in choices.items():
        key = group.rpartition("@")[2]
        if option and isinstance(config.get(key), dict):
            config[key] = {"_name_": option, **config[key]}
    return Composed(
        config,
        sweep={key: str(value) for key, value in (hydra["sweeper"].get("params") or {}).items()},
        multirun=hydra["mode"] is RunMode.MULTIRUN,
    )

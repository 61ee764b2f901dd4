"""Get a loader of configs from Hydra, and leave a calling program's Hydra as it was."""

from contextvars import ContextVar
from pathlib import Path

from hydra import initialize_config_dir
from hydra.core.config_loader import ConfigLoader
from hydra.core.config_search_path import ConfigSearchPath
from hydra.core.global_hydra import GlobalHydra
from hydra.core.plugins import Plugins
from hydra.core.utils import JobRuntime
from hydra.plugins.search_path_plugin import SearchPathPlugin
from hydra.version import VersionBase

from bench.config.text_source import TextSource

_FOLDERS: ContextVar[list[Path] | None] = ContextVar("folders", default=None)


class _SearchPath(SearchPathPlugin):
    """A plugin cannot be unregistered, so this acts only within `loader_of`."""

    def manipulate_search_path(self, search_path: ConfigSearchPath) -> None:
        if folders := _FOLDERS.get():
            # Hydra's configs stay. What other plugins have added is meant for other programs.
            entries = search_path.get_path()
            entries[:] = [entry for entry in entries if entry.path == "pkg://hydra.conf"]
            for folder in folders:
                search_path.append("cardiobench", f"{TextSource.scheme()}://{folder}")


def loader_of(folders: list[Path]) -> ConfigLoader:
    """Hydra makes a loader only as part of its global state, but the loader works without that."""
    for plugin in (TextSource, _SearchPath):
        Plugins.instance().register(plugin)
    state, version = GlobalHydra.instance(), VersionBase.instance()
    before, token = (state.hydra, version.version_base), _FOLDERS.set(folders)
    try:
        state.clear()
        initialize_config_dir(str(folders[0]), JobRuntime().get("name"), version_base=None)
        return state.config_loader()
    finally:
        state.hydra, version.version_base = before
        _FOLDERS.reset(token)

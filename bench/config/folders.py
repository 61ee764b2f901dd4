"""The folders that hold configs: ours, those of installed packages, and those that a user names."""

from importlib import metadata
from pathlib import Path

from bench.config.source import locate
from bench.console import warn
from bench.errors import UsageError

ENTRY_POINTS = "cardiobench.configs"
_PACKAGE = Path(__file__).parents[1]
# A wheel carries the two folders inside the package; a checkout has them beside it.
SHIPPED = _PACKAGE / "_shipped" if (_PACKAGE / "_shipped").is_dir() else _PACKAGE.parent


def installed_folders() -> list[Path]:
    """Return ours, then those of other packages. No package is imported."""
    folders = [SHIPPED / "configs", SHIPPED / "conf_experiments"]
    for entry in sorted(metadata.entry_points(group=ENTRY_POINTS), key=lambda entry: entry.name):
        if folder := _folder_of(entry.module):
            if folder not in folders:
                _warn_of_hidden(folder, folders)
                folders.append(folder)
        else:
            warn(f"the entry point {entry.name} of {ENTRY_POINTS} names no package: {entry.value}")
    return folders


def searchpath_folder(entry: str) -> Path:
    """Read an entry of ``hydra.searchpath``: ``pkg://package``, ``file://folder`` or a folder."""
    scheme, _, name = entry.rpartition("://")
    folder = _folder_of(name.replace("/", ".")) if scheme == "pkg" else Path(name).expanduser()
    if scheme not in ("", "file", "pkg") or folder is None or not folder.is_dir():
        raise UsageError(
            f"hydra.searchpath: {entry} is no folder, and no package that is installed"
        )
    return folder.absolute()


def _folder_of(package: str) -> Path | None:
    module = locate(package)
    return module.folders[0] if module and module.folders else None


def _warn_of_hidden(folder: Path, earlier: list[Path]) -> None:
    for file in sorted(folder.glob("*/**/*.yaml")):
        if any((other / file.relative_to(folder)).is_file() for other in earlier):
            warn(f"{file} is not used, because another config has its name. Rename it.")

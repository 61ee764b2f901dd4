"""Hydra's source of config files, for files as editors on any system save them."""

import io
import re
from pathlib import Path

from hydra._internal.core_plugins.file_config_source import FileConfigSource
from hydra.plugins.config_source import ConfigResult
from omegaconf import DictConfig, OmegaConf

from bench.errors import DataError, UsageError
from bench.files import read_text

_PACKAGE_LINE = re.compile(r"^[ \t]*#[ \t]*@package[ \t]+(\S+)[ \t]*$", re.MULTILINE)


class TextSource(FileConfigSource):
    """Hydra's own reads only UTF-8, and misses ``# @package`` after a byte-order mark or a title.

    An experiment needs no such line here.
    """

    @staticmethod
    def scheme() -> str:
        return "cardiobench"

    def load_config(self, config_path: str) -> ConfigResult:
        path = Path(self.path, self._normalize_file_name(config_path))
        try:
            text = re.sub(r"\r+\n?", "\n", read_text(path)).replace("\xa0", " ").rstrip("\x1a")
        except DataError as error:
            raise UsageError(str(error)) from error
        stream = io.StringIO(text)
        # YAML's messages name the stream.
        stream.name = str(path)
        config = OmegaConf.load(stream)
        if not isinstance(config, DictConfig):
            raise UsageError(f"{path} must hold keys and values, not a list")
        stated = _PACKAGE_LINE.search(text)
        usual = "_global_" if config_path.startswith("experiment/") else None
        header = {"package": stated[1] if stated else usual}
        return ConfigResult(self.provider, f"{self.scheme()}://{self.path}", config, header)

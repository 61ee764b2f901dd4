"""The configs and modules that a command's options make available."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager

from bench.config.catalogue import Catalogue
from bench.config.user_code import importable


@contextmanager
def opened_catalogue(options: Namespace) -> Iterator[Catalogue]:
    """A method's module may lie in the current folder, or in a folder of the user's configs."""
    with importable(options.config_dir):
        catalogue = Catalogue(options.config_dir, options.config_name, options.searchpath)
        # A package's modules are imported through the package.
        plain = [str(own) for own in catalogue.searchpath if not (own / "__init__.py").exists()]
        with importable(*plain):
            yield catalogue

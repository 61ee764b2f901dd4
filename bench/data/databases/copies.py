"""Where a copy of a PhysioNet database lies, and whether runs may add to it.

A copy that we began is *growing* until it is whole: a run fetches the records that it lacks. Any
other copy is the user's, and is run as it is.
"""

from collections.abc import Iterator
from pathlib import Path

_MARK = ".fetched-in-part"


def is_growing(folder: Path) -> bool:
    return (folder / _MARK).is_file()


def mark_as_growing(folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    (folder / _MARK).write_text("While this file is here, a run fetches the records it lacks.\n")


def mark_as_whole(folder: Path) -> None:
    if is_growing(folder):
        (folder / _MARK).unlink(missing_ok=True)


def find_copy(root: Path, slug: str, published: Path, zip_name: str, patterns: list[str]) -> Path:
    """Return the first place that holds a file like one of the patterns, or else ``root/slug``.

    `published` is the database's ``<name>/<version>``. A user's copy goes before a growing one.
    """
    places = dict.fromkeys(_places(root, slug, published, zip_name))
    copies = [place for place in places if any(any(place.glob(own)) for own in patterns)]
    return min(copies, key=is_growing, default=root / slug)


def _places(root: Path, slug: str, published: Path, zip_name: str) -> Iterator[Path]:
    yield root / slug
    for folder in (root, root / slug):
        # Windows unpacks a ZIP file into a further folder of its name.
        yield from (folder / zip_name, folder / zip_name / zip_name)
        # Some ZIP files have no folder of their own name, but one that is called "files".
        yield folder / zip_name / "files"
        # wget makes these, with or without the host and the first folder.
        yield from (folder / above / published for above in ("physionet.org/files", "files", ""))
    yield from (root / slug / published.name, root / slug / "files")
    yield from sorted((root / slug).glob(f"*-{published.name}"))
    if (whole := root.absolute()).name == zip_name or whole.parts[-2:] == published.parts:
        yield whole

"""File operations that several layers share."""

import codecs
import hashlib
import os
import re
from pathlib import Path

from bench.errors import DataError

# In a worker, this names a folder that is removed even if the worker is killed.
SCRATCH_VARIABLE = "CARDIOBENCH_SCRATCH"
_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def sha256(path: Path) -> str:
    digest = hashlib.sha256()
    # Unlike hashlib.file_digest, this clears no large buffer for each small file.
    with path.open("rb", buffering=0) as file:
        while block := file.read(2**18):
            digest.update(block)
    return digest.hexdigest()


def read_text(path: Path) -> str:
    try:
        return decoded(path.read_bytes())
    except OSError as error:
        raise DataError(f"cannot read {path}: {error.strerror}") from error


def decoded(content: bytes | bytearray) -> str:
    """Decode by the byte-order mark, else as UTF-8, else as Windows-1252."""
    for mark, encoding in _MARKED_ENCODINGS:
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    if b"\0" in content[:2]:
        return content.decode("utf-16-le" if content[0] else "utf-16-be", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def write_atomically(path: Path, content: bytes) -> None:
    """Write a file so that a reader sees all of it or none of it."""
    draft = path.with_name(f".{os.urandom(16).hex()}.tmp")
    try:
        try:
            draft.write_bytes(content)
        except FileNotFoundError:
            # Only now, since a sweep writes a file for every cell.
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(content)
        draft.replace(path)
    except BaseException:
        draft.unlink(missing_ok=True)
        raise


def with_extension(stem: Path, extension: str) -> Path:
    """Append an extension. `Path.with_suffix` would eat the end of a name with a dot."""
    return stem.with_name(f"{stem.name}.{extension}")


def safe_name(name: str) -> str:
    """Percent-encode whatever in a name could steer a path or be refused by a file system."""
    return re.sub(
        r'^\.|[\x00-\x1f/\\:*?"<>|%]', lambda found: f"%{ord(found.group()):02X}", name or "_"
    )


def shown(path: Path) -> str:
    """Return a path as a user would type it: relative where it lies below the current folder."""
    absolute = path.absolute()
    return os.path.relpath(absolute) if absolute.is_relative_to(Path.cwd()) else str(path)

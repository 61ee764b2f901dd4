"""File operations that several layers share."""

import hashlib
import os
import re
import uuid
from pathlib import Path


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def write_atomically(path: Path, content: bytes) -> None:
    """Write a file so that a reader sees all of it or none of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    except BaseException:
        draft.unlink(missing_ok=True)
        raise


def safe_name(name: str) -> str:
    """Percent-encode whatever in a name could steer a path or be refused by a file system."""
    return re.sub(
        r'^\.|[\x00-\x1f/\\:*?"<>|%]', lambda found: f"%{ord(found.group()):02X}", name or "_"
    )


def shown(path: Path) -> str:
    """Return a path as a user would type it: relative where it lies below the current folder."""
    absolute = path.absolute()
    return os.path.relpath(absolute) if absolute.is_relative_to(Path.cwd()) else str(path)

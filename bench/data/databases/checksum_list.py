"""The list of checksums that PhysioNet publishes with each database."""

import re

CHECKSUM_LIST = "SHA256SUMS.txt"
_LINE = re.compile(r"^([0-9a-fA-F]{64}) +\*?(?:\./)?(.+?)\s*$", re.MULTILINE)


def parse_checksum_list(content: bytes) -> dict[str, str]:
    """Return the SHA-256 of each file by its relative path."""
    text = content.decode("utf-8-sig", errors="replace")
    return {name: checksum.lower() for checksum, name in _LINE.findall(text)}

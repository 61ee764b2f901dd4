"""A report's plots, as data URIs within the page and as files beside it."""

import base64
import re

Plot = tuple[str, str]

_DATA_URI = re.compile(r"data:image/(svg|png|jpeg)[+\w]*;base64,(.*)", re.DOTALL)
_LONGEST_NAME = 60


def as_uri(svg: bytes) -> str:
    return f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"


def plot_files(plots: list[Plot], prefix: str = "plot_") -> dict[str, bytes]:
    """Return each plot under a name that is made of its number and its caption."""
    files = {}
    for number, (caption, image) in enumerate(plots, start=1):
        if found := _DATA_URI.fullmatch(image):
            words = "_".join(re.findall(r"[a-z0-9]+", caption.lower()))[:_LONGEST_NAME].rstrip("_")
            files[f"{prefix}{number:02}_{words}.{found[1]}"] = base64.b64decode(found[2])
    return files

"""ECGs in XML, whose kind is told by the root element. Entities are refused."""

from dataclasses import replace
from pathlib import Path

from bench.data.dataset import Leads
from bench.data.formats import aecg, btl, muse, sierra
from bench.data.formats.channels import Hints
from bench.errors import DataError
from bench.record import Record

_KINDS = {
    "AnnotatedECG": ("HL7 aECG", aecg.read),
    "RestingECG": ("GE MUSE", muse.read),
    "restingecgdata": ("Philips Sierra", sierra.read),
}


def read(path: Path, name: str, leads: Leads, hints: Hints) -> Record:
    from defusedxml import DefusedXmlException, ElementTree

    try:
        root = ElementTree.parse(path).getroot()
    except DefusedXmlException as error:
        raise DataError(f"{path} declares XML entities, which are refused") from error
    kind, read_root = _KINDS.get(root.tag.rpartition("}")[2], ("BTL-08", btl.read))
    if kind == "BTL-08" and root.find(".//{*}ekgSignal") is None:
        kinds = ", ".join(own for own, _ in _KINDS.values())
        raise DataError(f"{path} is none of the kinds of XML that are read: {kinds} and BTL-08")
    record = read_root(path, root, name, leads, hints)
    return replace(record, contents=record.contents and record.contents._replace(format=kind))

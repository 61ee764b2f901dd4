"""Each lead as a sum of electrodes' potentials."""

LIMBS = ("R", "L", "F")
_LEADS: dict[str, dict[str, float]] = {
    "i": {"L": 1, "R": -1},
    "ii": {"F": 1, "R": -1},
    "iii": {"F": 1, "L": -1},
    "avr": {"R": 1, "L": -0.5, "F": -0.5},
    "avl": {"L": 1, "R": -0.5, "F": -0.5},
    "avf": {"F": 1, "R": -0.5, "L": -0.5},
    **{f"v{n}": {f"C{n}": 1, **dict.fromkeys(LIMBS, -1 / 3)} for n in range(1, 7)},
    # Frank's leads, from electrodes on the trunk and the neck, and the left leg.
    "x": {"A": 0.610, "C": 0.171, "I": -0.781},
    "y": {"F": 0.655, "M": 0.345, "H": -1},
    "z": {"A": 0.133, "M": 0.736, "I": -0.264, "E": -0.374, "C": -0.231},
}
_OTHER_NAMES = {"mli": "i", "mlii": "ii", "mliii": "iii", "vx": "x", "vy": "y", "vz": "z"}


def electrodes_of(lead: str) -> dict[str, float]:
    """Return each electrode's weight. A lead that we do not know is taken for a chest lead."""
    name = lead.casefold()
    return _LEADS.get(
        _OTHER_NAMES.get(name, name), {f"C {lead}": 1, **dict.fromkeys(LIMBS, -1 / 3)}
    )

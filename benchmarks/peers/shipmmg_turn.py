"""Print shipmmg's simulated seconds a second, at its best of five, for KVLCC2 on fixed rudder for an hour."""

import sys
import time
import tomllib
from pathlib import Path

import numpy as np
from shipmmg.mmg_3dof import Mmg3DofBasicParams, Mmg3DofManeuveringParams, simulate_mmg_3dof

HULL_TERMS = [
    "Xvv",
    "Xvr",
    "Xrr",
    "Xvvvv",
    "Yv",
    "Yr",
    "Yvvv",
    "Yvvr",
    "Yvrr",
    "Yrrr",
    "Nv",
    "Nr",
    "Nvvv",
    "Nvvr",
    "Nvrr",
    "Nrrr",
]


def main(path: str) -> None:
    ship = tomllib.loads(Path(path).read_text(encoding="utf-8"))
    c, length, draught, mass = (
        ship["mmg"],
        ship["hull"]["lpp_m"],
        ship["hull"]["draught_m"],
        1000 * ship["hull"]["displacement_t"],
    )
    diameter, scale = ship["engine"]["propeller_diameter_m"], 0.5 * 1025 * length**2 * draught
    body = (
        length,
        ship["hull"]["beam_m"],
        draught,
        c["xG"],
        diameter,
        mass,
        mass * (length / 4) ** 2,
        ship["rudder"]["area_m2"],
        diameter / c["HR"],
    )
    added = (c["mx"] * scale, c["my"] * scale, c["Jz"] * scale * length**2)
    rudder = (
        c["fa"],
        c["eps"],
        c["tR"],
        -length / 2,
        c["aH"],
        c["xH"] * length,
        c["gamma_neg"],
        c["gamma_pos"],
        c["lR"],
        c["kap"],
    )
    basic = Mmg3DofBasicParams(*body, *added, *rudder, c["tP"], c["w"], c["xP"])
    hull = Mmg3DofManeuveringParams(c["k0"], c["k1"], c["k2"], c["R0"], *(c[term] for term in HULL_TERMS))
    times, taken = np.arange(3601.0), []
    for _repeat in range(5):
        start = time.perf_counter()
        result = simulate_mmg_3dof(basic, hull, times, np.full(3601, np.radians(35)), np.full(3601, 1.35), u0=7.97)
        result.sol(times)
        taken.append(time.perf_counter() - start)
        assert result.success
    print(3600 / min(taken))


main(sys.argv[1])

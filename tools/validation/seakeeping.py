"""The strip solver against a 3-D solver, a towing tank and an exact solution; and the ferries against their paper."""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from core.decisions.depart import Sailing
from core.files.source import Source
from core.seakeeping.criteria import CRITERIA
from core.seakeeping.raos import raos
from core.seakeeping.responses import HEADINGS, SeaModel, deviations
from core.seakeeping.risk import PAPER_PERIOD
from core.seakeeping.sections import HEAVE, SWAY, panel_nodes, solve_section
from core.ships import Ship, load_ship, read_ship
from core.units import GRAVITY
from core.weather.conditions import Conditions
from core.wording import check_name

from .report import percent, table

REFERENCE = Path(__file__).parent / "reference"
RESPONSES = {"heave": 1.0, "pitch": 180 / np.pi, "roll": 180 / np.pi, "bow_relative": 1.0, "bow_acceleration": 1.0}


@cache
def reference_ship(name: str) -> Ship:
    hull = pd.read_csv(REFERENCE / "hulls.csv", index_col="hull").loc[name]
    text = f"""format = 1
        name = "{name}"
        type = "ferry"
        hull = {{ lpp_m = {hull.L_m}, beam_m = {hull.B_m}, draught_m = {hull.d_m}, offsets = "offsets.csv" }}
        loading = {{ kg_m = {hull.KG_m}, roll_damping_ratio = 0.1 }}"""
    return read_ship(Source(name, text.encode()), Source(name, (REFERENCE / f"{name}_offsets.csv").read_bytes()))


def errors_against_3d() -> dict[tuple[str, float], dict[str, float]]:
    """By hull and wave height: each σ's largest error, as a share of its largest value over the headings."""
    errors: dict[tuple[str, float], dict[str, float]] = {}
    statistics = pd.read_csv(REFERENCE / "sea_state_statistics.csv")
    for (name, height, period), rows in statistics.groupby(["hull", "Hs_m", "T1_s"]):
        sigma = deviations(reference_ship(name), 0.0, np.array([[height]]), np.array([[period]]), SeaModel())
        errors[name, height] = {}
        for (response, scale), theirs in zip(RESPONSES.items(), rows.to_numpy()[:, 4:].T.astype(float), strict=True):
            error = (
                scale * np.interp(np.radians(rows.heading_deg), HEADINGS, sigma[response][0]) - theirs
            ) / theirs.max()
            errors[name, height][response] = float(error[np.abs(error).argmax()])
    return errors


def errors_against_tank() -> dict[float, tuple[float, float]]:
    """By Froude number: RMS error in heave and in pitch, for waves from 0.75 lengths up."""
    ship, tank, errors = reference_ship("wigley3"), pd.read_csv(REFERENCE / "wigley3_tank.csv"), {}
    for froude, rows in tank[tank.wavelength_over_L >= 0.75].groupby("Fn"):
        frequencies = np.sqrt(2 * np.pi * GRAVITY / (ship.length * rows.wavelength_over_L.to_numpy()))
        ours = raos(ship, froude * np.sqrt(GRAVITY * ship.length), np.pi, frequencies)
        heave, pitch = (
            ours.heave - rows.heave_per_amp,
            ours.pitch * ship.length / (2 * np.pi) - rows.pitch_L_over_2pi_amp,
        )
        errors[froude] = (float(np.sqrt(np.mean(heave**2))), float(np.sqrt(np.mean(pitch**2))))
    return errors


def errors_on_semicircle() -> dict[str, float]:
    """The largest relative error of each coefficient over the frequencies."""
    exact, angle = pd.read_csv(REFERENCE / "semicircle.csv"), np.linspace(0, np.pi / 2, 400)
    reduced = exact.omega_sqrt_B_over_2g.to_numpy()
    flow = solve_section(
        panel_nodes(np.column_stack([np.sin(angle), -np.cos(angle)]).round(12)), reduced * np.sqrt(GRAVITY)
    )
    ours: dict[str, np.ndarray] = {}
    for mode, digits in ((HEAVE, "33"), (SWAY, "22")):
        added = flow.added_mass(mode, mode) / (np.pi / 2)
        ours |= {f"a{digits}": added.real, f"b{digits}": -added.imag * reduced}
    return {name: float(np.abs(values / exact[name] - 1).max()) for name, values in ours.items()}


def ferry_dangers(ferry: str, height: float) -> np.ndarray:
    """[criterion, heading] at her service speed in no wind, as the paper judges her."""
    sea = Conditions(wind=0, wave_height=height, wave_period=PAPER_PERIOD * np.sqrt(height))
    return Sailing(ship=load_ship(ferry)).risk(sea.hours()).exposure.danger[:, 0]


def section() -> list[str]:
    dangers = {(ferry, height): ferry_dangers(f"ferry-{ferry}", height) for height in (1.1, 1.3) for ferry in "abcd"}
    over = [f"{ferry.upper()} at {height} m" for (ferry, height), danger in dangers.items() if danger.max() >= 1]
    return [
        "## Seakeeping",
        "### Against a 3-D panel solver",
        "Capytaine 3.0 at rest. Each cell is the largest error of a standard deviation over the headings, as a share\n"
        "of its largest value. **Strip theory errs low**, most on the shortest hull (L/B 3.4).",
        table(
            ["Hull", "Hs, m", "Heave", "Pitch", "Roll", "Bow relative motion", "Bow acceleration"],
            [[*key, *map(percent, errors.values())] for key, errors in errors_against_3d().items()],
        ),
        "### Against the towing tank",
        "Journée's Wigley III in head seas, for waves from 0.75 lengths up. The RMS error grows with speed; the\n"
        "ferries run at Froude number 0.3, and above 0.4 the verdict is `caution` at best.",
        table(
            ["Froude number", "Heave / amplitude", "Pitch · L / (2π · amplitude)"],
            [[froude, f"{heave:.3f}", f"{pitch:.3f}"] for froude, (heave, pitch) in errors_against_tank().items()],
        ),
        "### Against Ursell's semicircle",
        table(
            ["Coefficient", "Largest error"], [[name, f"{error:.1%}"] for name, error in errors_on_semicircle().items()]
        ),
        "### The four ferries",
        "The largest danger and its heading, at service speed and T1 = 3.86·√Hs. The paper finds all four under 1 at\n"
        "both heights, C the worst, and B and C close to 1 in roll. It gives no lines, speeds or roll damping.\n"
        f"**Searoom disagrees, with a danger of 1 or more, for: {', '.join(over) or 'none'}.**",
        table(
            ["Ferry", "Hs, m", *map(check_name, CRITERIA)],
            [
                [
                    ferry.upper(),
                    height,
                    *(f"{row.max():.2f} at {np.degrees(HEADINGS[row.argmax()]):.0f}°" for row in danger),
                ]
                for (ferry, height), danger in dangers.items()
            ],
        ),
    ]

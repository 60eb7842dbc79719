"""Standard deviations of a ship's responses in irregular seas.

Variances for Hs = 1 m are tabulated once for each speed, by period, heading and roll damping. Any weather is then
an interpolation, which is what makes a year of hours quick.
"""

from dataclasses import dataclass, replace
from functools import cache, lru_cache

import numpy as np
from scipy.sparse import csr_array

from ..files.disk_cache import cached_arrays
from ..ships import Ship
from ..units import GRAVITY, Complexes, Floats
from .catamaran import with_interaction
from .loading import HULL, LOADING, Alike, alike, lateral_gains, natural_roll
from .roll_damping import ikeda
from .spectra import Spectrum, density, spreading_matrix
from .strip import IncidentWaves, StripModel, as_she_rolls, encounter_frequency

#: Closest just abaft the beam. There a ship at speed meets most of the spectrum at one frequency, and where that is
#: her roll frequency the roll peaks so sharply that steps of 15° miss up to a third of it.
HEADINGS = np.radians(
    np.r_[0, 15, np.arange(30, 60, 7.5), np.arange(60, 90, 3.75), np.arange(90, 120, 7.5), 120:181:15]
)
FREQUENCIES = np.geomspace(0.12, 8.0, 300)  # 1.4% apart: several points on the sharpest roll peak
PERIODS = np.geomspace(0.5, 32.0, 160)
DAMPING_RATIOS = np.array([0, 0.004, 0.01, 0.017, 0.025, 0.035, 0.05, 0.07, 0.1, 0.14, 0.2, 0.3, 0.5, 1.0])
_DAMPING_PLACES = np.arange(float(len(DAMPING_RATIOS)))

#: The regular roll amplitude that loses as much to quadratic damping as a Gaussian roll of unit deviation.
AMPLITUDE_PER_SIGMA = 3 * np.pi / 8 * np.sqrt(8 / np.pi)
_SIGMAS = np.radians(np.geomspace(0.02, 20, 40))
_ITERATIONS = 7
PEAK_MARGIN = 1.05  # on σ between headings, where the forces are interpolated and so err low (assumed)
_NEAR_ROLL = np.geomspace(0.85, 1.2, 24)  # of her natural frequency: sway and yaw move her resonance

VERTICAL = (
    "heave",
    "pitch",
    "bow_relative",
    "bow_velocity",
    "bow_acceleration",
    "midship_acceleration",
    "midship_jerk",
    "centre_acceleration",  # at G
)


@dataclass(frozen=True)
class SeaModel:
    """How the sea and her roll damping are modelled. `spreading` is cos², and `damping_ratio` a share of critical."""

    spectrum: Spectrum = "issc"
    spreading: bool = False
    damping_factor: float = 1.0  # on the viscous roll damping
    damping_ratio: float | None = None  # replaces it
    between_headings: bool = False  # also seek the peak of her roll that lies between two of HEADINGS


@dataclass(frozen=True, eq=False)
class VarianceTable:
    """Variances at one speed for Hs = 1 m, over PERIODS, HEADINGS and DAMPING_RATIOS.

    Their units are the squares of those of `deviations`.
    """

    vertical: Floats  # [period, response, heading]
    lateral: Floats  # [period, roll or lateral acceleration, heading, damping]
    viscous_ratios: Floats  # of critical, at each roll deviation of _SIGMAS


@lru_cache(maxsize=256)
def variance_table(
    ship: Ship, speed: float, spectrum: Spectrum = "issc", spreading: bool = False, between_headings: bool = False
) -> VarianceTable:
    """Her variances at `speed` in m/s, long-crested or with cos² `spreading`.

    What depends on her hull alone is kept on disk, and serves any GM, bilge keels, bow draught and windage.
    """
    ship = as_she_rolls(ship)
    if ship.roll_damping_ratio is None:
        roll = natural_roll(ship)
        ratios = ikeda(ship, AMPLITUDE_PER_SIGMA * _SIGMAS, roll.frequency, speed).total / roll.critical_damping
    else:
        ratios = np.full(len(_SIGMAS), ship.roll_damping_ratio)
    return VarianceTable(*_as_loaded(alike(ship, LOADING), speed, spectrum, bool(spreading), between_headings), ratios)


def table_for(ship: Ship, speed: float, sea: SeaModel) -> VarianceTable:
    """The `variance_table` that this model of the `sea` asks for."""
    return variance_table(ship, speed, sea.spectrum, sea.spreading, sea.between_headings)


@lru_cache(maxsize=192)  # 1 MB each
def _as_loaded(key: Alike, speed: float, spectrum: Spectrum, spreading: bool, between: bool) -> tuple[Floats, Floats]:
    vertical, *system = _of_hull(alike(key.ship, HULL), speed, spectrum)
    lateral = _lateral(key.ship, spectrum, *system)
    if between and len(headings := _sharpest_headings(key.ship, speed)):
        peaks = PEAK_MARGIN**2 * _lateral(key.ship, spectrum, *_system_on(headings, speed, *system))
        nearest = np.abs(headings[:, None] - HEADINGS).argmin(axis=1)
        for index in np.unique(nearest):
            lateral[:, :, index] = np.maximum(lateral[:, :, index], peaks[:, :, nearest == index].max(axis=2))
    if spreading:
        spread = spreading_matrix(HEADINGS)
        return vertical @ spread.T, spread @ lateral
    return vertical, lateral


def _lateral(ship: Ship, spectrum: Spectrum, encounter: Floats, water: Complexes, forces: Complexes) -> Floats:
    gains = lateral_gains(ship, encounter, water, forces, DAMPING_RATIOS)
    by_wave = gains.reshape(2, len(DAMPING_RATIOS), -1, len(FREQUENCIES)).transpose(0, 2, 1, 3)
    return (_energy(spectrum) @ by_wave.reshape(-1, len(FREQUENCIES)).T).reshape(-1, *by_wave.shape[:-1])


def _sharpest_headings(ship: Ship, speed: float) -> Floats:
    """Those on which the highest frequency that she meets from astern, g/(4·U·cos heading), is near that of her roll."""
    along = GRAVITY / (4 * natural_roll(ship).frequency * _NEAR_ROLL)
    return np.arccos(along[along < speed] / speed)


def _system_on(
    headings: Floats, speed: float, encounter: Floats, water: Complexes, forces: Complexes
) -> tuple[Floats, Complexes, Complexes]:
    """The same three on other `headings`. Her resonance is sharp, but the water's forces change slowly."""
    place = np.interp(-np.cos(headings), -np.cos(HEADINGS), np.arange(len(HEADINGS)))[:, None]
    below = (place.astype(int) * len(FREQUENCIES) + np.arange(len(FREQUENCIES))).ravel()
    above, share = below + len(FREQUENCIES), np.repeat(place % 1, len(FREQUENCIES))
    share = np.where(encounter[below] * encounter[above] < 0, share.round(), share).astype(np.float32)
    met, water, forces = (
        each.take(below, axis=-1) * (1 - share) + each.take(above, axis=-1) * share
        for each in (encounter, water, forces)
    )
    return met, water, forces


@lru_cache(maxsize=32)  # 1 MB each
def _of_hull(key: Alike, speed: float, spectrum: Spectrum) -> list[np.ndarray]:
    waves = len(HEADINGS) * len(FREQUENCIES)
    layout = [
        ((len(PERIODS), len(VERTICAL), len(HEADINGS)), float),
        ((waves,), float),
        ((3, 3, waves), np.complex64),
        ((3, waves), np.complex64),
    ]
    return cached_arrays("motions", (key, speed, spectrum), layout, lambda: _tabulate(key, speed, spectrum))


@lru_cache(maxsize=4)  # 25 MB each
def _waves(key: Alike) -> IncidentWaves:
    return IncidentWaves(StripModel(replace(key.ship, kg=key.ship.draught)), HEADINGS, FREQUENCIES)


@cache
def _energy(spectrum: Spectrum) -> Floats:
    return density(spectrum, FREQUENCIES, PERIODS[:, None]) * np.gradient(FREQUENCIES)


def _tabulate(key: Alike, speed: float, spectrum: Spectrum) -> tuple[Floats, Floats, Complexes, Complexes]:
    waves, energy = _waves(key), _energy(spectrum)
    encounter, motions, water, forces = waves.model.without_loading(waves, speed)

    def gains(motions: Complexes) -> Floats:
        heave, pitch = motions.reshape(2, *waves.shape)
        return _vertical_gains(waves.model, heave, pitch, speed)

    vertical = np.einsum("tw,rhw->trh", energy, with_interaction(waves, speed, motions, gains), optimize=True)
    # Waves too short for the grid move no ship, but still run up her bow.
    vertical[:, VERTICAL.index("bow_relative")] += np.maximum(1 / 16 - energy.sum(axis=1), 0)[:, None]
    return np.ascontiguousarray(vertical), encounter, water, forces


def _vertical_gains(model: StripModel, heave: Complexes, pitch: Complexes, speed: float) -> Floats:
    bow_x = model.ship.length - model.centre
    bow = heave - bow_x * pitch
    midship = heave - (model.ship.length / 2 - model.centre) * pitch
    relative = bow - np.exp(-1j * FREQUENCIES**2 / GRAVITY * bow_x * np.cos(HEADINGS)[:, None])
    rate = encounter_frequency(FREQUENCIES, HEADINGS[:, None], speed)
    responses = [
        heave,
        pitch,
        relative,
        relative * rate,
        bow * rate**2,
        midship * rate**2,
        midship * rate**3,
        heave * rate**2,
    ]
    return np.abs(responses) ** 2


def deviations(ship: Ship, speed: float, heights: Floats, periods: Floats, sea: SeaModel) -> dict[str, Floats]:
    """σ of each response (m, rad, m/s, m/s² or m/s³) and the viscous roll damping ratio, as [sea, heading].

    `speed` is in m/s. `heights` (Hs, m) and `periods` (T1, s) are [sea, part]: a sea is the sum of its parts, such as
    a wind sea and a swell.
    """
    table = table_for(ship, speed, sea)
    return _deviations(table, *_variances(table, heights, periods), sea)


def unit_variances(table: VarianceTable, periods: Floats) -> Floats:
    """[channel, sea, heading] for Hs = 1 m and T1 of `periods` in s. Those of independent seas add.

    The channels are VERTICAL, then roll and then lateral acceleration at each of DAMPING_RATIOS.
    """
    distinct, inverse = np.unique(periods, return_inverse=True)
    vertical, lateral = _variances(table, np.ones((len(distinct), 1)), distinct[:, None])
    return np.concatenate([vertical, *np.moveaxis(lateral, -1, 1)])[:, inverse]


def deviations_of(table: VarianceTable, variances: Floats, sea: SeaModel) -> dict[str, Floats]:
    """As `deviations`, from `variances` that are laid out as those of `unit_variances`."""
    vertical, lateral = np.split(variances, [len(VERTICAL)])
    lateral = np.moveaxis(lateral.reshape(2, len(DAMPING_RATIOS), *variances.shape[1:]), 1, -1)
    return _deviations(table, vertical, lateral, sea)


def _variances(table: VarianceTable, heights: Floats, periods: Floats) -> tuple[Floats, Floats]:
    """The vertical as [response, sea, heading], and the lateral as [response, sea, heading, damping]."""
    place = np.interp(np.log(periods), np.log(PERIODS), np.arange(len(PERIODS)))
    lower = np.minimum(place.astype(int), len(PERIODS) - 2)
    rows = np.concatenate([lower, lower + 1], axis=1)
    weights = np.concatenate([1 + lower - place, place - lower], axis=1) * np.tile(heights**2, 2)
    starts = np.arange(len(rows) + 1) * rows.shape[1]
    mix = csr_array((weights.ravel(), rows.ravel(), starts), shape=(len(rows), len(PERIODS)))
    vertical, lateral = (
        (mix @ each.reshape(len(PERIODS), -1)).reshape(len(rows), *each.shape[1:]).swapaxes(0, 1)
        for each in (table.vertical, table.lateral)
    )
    return vertical, lateral


def _deviations(table: VarianceTable, vertical: Floats, lateral: Floats, sea: SeaModel) -> dict[str, Floats]:
    lateral = np.add(lateral, 1e-30, order="C")
    ratio = _settle_damping(table, lateral[0], sea)
    return {
        **dict(zip(VERTICAL, np.sqrt(vertical, order="C"), strict=True)),
        "roll": _at_damping(lateral[0], ratio),
        "lateral_acceleration": _at_damping(lateral[1], ratio),
        "damping_ratio": ratio,
    }


def _settle_damping(table: VarianceTable, roll: Floats, sea: SeaModel) -> Floats:
    """Iterate on the amplitude. More damping gives less roll, so plain steps overshoot: take two thirds of each."""
    ratios = sea.damping_factor * table.viscous_ratios
    if sea.damping_ratio is not None or ratios[0] == ratios[-1]:
        return np.full(roll.shape[:-1], ratios[0] if sea.damping_ratio is None else sea.damping_ratio)
    ratio = np.full(roll.shape[:-1], 0.04)
    for _step in range(_ITERATIONS):
        ratio = np.cbrt(ratio * np.interp(_at_damping(roll, ratio), _SIGMAS, ratios) ** 2)
    return ratio


def _at_damping(variances: Floats, ratio: Floats) -> Floats:
    """σ between two tabulated dampings. Near resonance 1/σ² is linear in the damping."""
    place = np.interp(ratio, DAMPING_RATIOS, _DAMPING_PLACES)
    lower = np.minimum(place.astype(int), len(DAMPING_RATIOS) - 2)
    share, flat = place - lower, variances.reshape(-1)
    index = np.arange(0, len(flat), len(DAMPING_RATIOS)).reshape(ratio.shape) + lower
    return 1 / np.sqrt((1 - share) / flat.take(index) + share / flat[1:].take(index))

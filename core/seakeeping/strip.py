"""Linear strip theory at forward speed (Salvesen, Tuck and Faltinsen 1970).

A section that moves by η(x) meets the water at (iω − U·∂/∂x)η, and the force on it is the rate of change of the
momentum it gives the water. Integrated by parts, the force in a mode of shape ψ(x) is ∫(iωψ + Uψ′)·momentum dx,
plus U·ψ·momentum at a transom. Radiation and diffraction both take this form, which is theirs term for term.
"""

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import product
from math import comb

import numpy as np
from scipy.optimize import brentq

from ..ships import Ship
from ..units import GRAVITY, WATER_DENSITY, Complexes, Floats, Numbers
from .hull import solve_hull
from .roll_period import resolved
from .sections import HEAVE, ROLL, SWAY

#: Where the ship keeps pace with the waves, nothing restores sway or yaw, and two-dimensional added mass has no
#: bound. The frequency in the equations is therefore never taken under this share of the wave's own.
LEAST_ENCOUNTER_SHARE = 0.25

#: Each mode as (the sectional mode it moves, a, b), with shape ψ = a + b·x.
_VERTICAL = [(HEAVE, 1, 0), (HEAVE, 0, -1)]  # heave, pitch
_LATERAL = [(SWAY, 1, 0), (ROLL, 1, 0), (SWAY, 0, 1)]  # sway, roll, yaw


def encounter_frequency(frequency: Floats, heading: Numbers, speed: Numbers) -> Floats:
    """The rad/s at which she meets waves of `frequency` in rad/s; negative where she overtakes them.

    `heading` is in radians, π in head seas, and `speed` in m/s.
    """
    return frequency - frequency**2 / GRAVITY * speed * np.cos(heading)


@dataclass(frozen=True, eq=False)
class Motions:
    """Complex amplitudes at G in m or rad per metre of wave amplitude, as [heading, frequency]."""

    encounter: Floats  # rad/s, held off zero
    heave: Complexes
    pitch: Complexes
    _free: Complexes  # sway, roll and yaw with wave damping alone
    _compliance: Complexes  # their response to a unit roll moment

    def lateral(self, roll_damping: float | Floats) -> tuple[Complexes, Complexes, Complexes]:
        """Sway in m/m, and roll and yaw in rad/m, with a linear `roll_damping` in N·m·s/rad added to the waves' own.

        It is a rank-one update, not a new solution.
        """
        resistance = 1j * self.encounter * roll_damping
        moment = -resistance * self._free[1] / (1 + resistance * self._compliance[1])
        sway, roll, yaw = (
            free + moment * yielding for free, yielding in zip(self._free, self._compliance, strict=True)
        )
        return sway, roll, yaw


class StripModel:
    """One ship's equations of motion about G, in SI (Salvesen, Tuck and Faltinsen 1970).

    A catamaran's hulls feel each other's waves only if they are `interacting`.
    """

    def __init__(self, ship: Ship, interacting: bool = False) -> None:
        self.ship, self.hull = ship, solve_hull(ship.form, interacting)
        self.centre = ship.form.buoyancy_from_aft
        self.x = ship.form.stations - self.centre
        self.mass = WATER_DENSITY * ship.form.volume
        self.roll_stiffness = self.mass * GRAVITY * ship.gm

        above_water = ship.kg - ship.draught  # moves the roll axis up to G
        self.areas, self.potentials = self.hull.areas.copy(), self.hull.potentials.copy()
        self.areas[ROLL] += above_water * self.areas[SWAY]
        self.potentials[:, ROLL] += above_water * self.potentials[:, SWAY]
        sectional = -2 * WATER_DENSITY * np.einsum("fjsp,isp->fijs", self.potentials, self.areas)
        moments = self.weights(np.zeros(1), powers=3)[:, 0].real
        #: [frequency, force, motion, term]: ∫a·dx, ∫a·x·dx, ∫a·x²·dx and the transom's a, of a − i·b/ω
        self.added_mass = np.concatenate([sectional @ moments.T, sectional[..., :1]], axis=-1)

    def weights(self, wave_number_along: Floats, powers: int = 2) -> Complexes:
        """[power, wave, station]: weights on f at the stations that sum to ∫f·x^power·exp(−ikx)dx, with x in metres.

        k is `wave_number_along` the hull, in rad/m. f is linear between stations, and the wave may be shorter than
        their spacing.
        """
        nodes, factors = np.polynomial.legendre.leggauss(8)
        share, k = (nodes + 1) / 2, wave_number_along
        shapes = share ** np.arange(powers)[:, None, None] * np.array([1 - share, share]) * factors / 2

        @cache  # most stations are evenly spaced
        def over(span: float) -> Complexes:
            """[power, end, wave]: the weights of one span's two ends, with x from the after one."""
            resolved = np.abs(k) * span < 12  # beyond that the integral is nil, and would alias
            own = np.zeros((powers, 2, len(k)), dtype=complex)
            own[..., resolved] = shapes @ np.exp(-1j * np.outer(span * share, k[resolved]))
            return own * span ** np.arange(1, powers + 1)[:, None, None]

        weights = np.zeros((powers, len(self.x), len(k)), dtype=complex)
        for aft, (x, span) in enumerate(zip(self.x[:-1], np.diff(self.x).round(10), strict=True)):
            own = over(span) * np.exp(-1j * x * k)
            for power in range(powers):  # by the binomial theorem
                weights[power, aft : aft + 2] += sum(
                    comb(power, n) * x ** (power - n) * own[n] for n in range(power + 1)
                )
        return np.ascontiguousarray(weights.mT)

    def _added(self, frequency: Floats, pairs: Iterable[tuple[int, int]]) -> dict[tuple[int, int], Complexes]:
        """[term, wave] of `added_mass`, for each of these `pairs` of a force and a motion."""
        (lower, share), found = self.hull.bracket(frequency), {}
        for force, motion in pairs:
            table = self.added_mass[:, force, motion].T
            added = found[force, motion] = table.take(lower, axis=1) + share * np.diff(table).take(lower, axis=1)
            added.imag *= np.where(frequency < 0, -1, 1)
        return found

    def _added_roll_inertia(self, frequency: float) -> complex:
        return complex(self._added(np.array([frequency]), [(ROLL, ROLL)])[ROLL, ROLL][0, 0])

    @cached_property
    def roll_inertia(self) -> float:
        """Her own inertia in roll, without the water's, in kg·m².

        A measured roll period overrides the radius of gyration.
        """
        by_radius = self.mass * self.ship.roll_radius**2
        if not self.ship.roll_period:
            return by_radius
        frequency = 2 * np.pi / self.ship.roll_period
        return max(self.roll_stiffness / frequency**2 - self._added_roll_inertia(frequency).real, 0.1 * by_radius)

    @cached_property
    def roll_frequency(self) -> float:
        """Her natural frequency of roll in rad/s, with the added inertia."""

        def unbalance(frequency: float) -> float:
            return frequency**2 * (self.roll_inertia + self._added_roll_inertia(frequency).real) - self.roll_stiffness

        return float(brentq(unbalance, 0, 3 * np.sqrt(self.roll_stiffness / self.roll_inertia)))

    @property
    def critical_roll_damping(self) -> float:
        """The linear roll damping at which she would just not oscillate, in N·m·s/rad."""
        return 2 * self.roll_stiffness / self.roll_frequency

    @property
    def wave_roll_damping(self) -> float:
        """The roll damping from the waves that she makes at her natural frequency, at rest, in N·m·s/rad."""
        return -self.roll_frequency * self._added_roll_inertia(self.roll_frequency).imag

    def motions(self, waves: "IncidentWaves", speed: float) -> Motions:
        """Her motions in `waves` at `speed` in m/s, with no viscous roll damping."""
        encounter, systems = self._equations(waves, speed)
        vertical, lateral = (
            self._solve(modes, encounter, *system).reshape(2, len(modes), *waves.shape)
            for modes, system in zip((_VERTICAL, _LATERAL), systems, strict=True)
        )
        return Motions(encounter.reshape(waves.shape), vertical[0, 0], vertical[0, 1], lateral[0], lateral[1])

    def without_loading(self, waves: "IncidentWaves", speed: float) -> tuple[Floats, Complexes, Complexes, Complexes]:
        """What her GM does not change, at `speed` in m/s. The last axis of each is the wave.

        They are the encounter frequency, her heave and pitch, and the water's impedance and the waves' forces in
        sway, roll and yaw.
        """
        encounter, (vertical, (water, forces)) = self._equations(waves, speed)
        return encounter, self._solve(_VERTICAL, encounter, *vertical)[0], np.moveaxis(water, 0, -1), forces[..., 0].T

    def vertical(self, waves: "IncidentWaves", speed: float) -> Complexes:
        """[heave or pitch, wave]: those two alone, at `speed` in m/s."""
        encounter, (system,) = self._equations(waves, speed, lateral=False)
        return np.asarray(self._solve(_VERTICAL, encounter, *system)[0])

    def _equations(
        self, waves: "IncidentWaves", speed: float, lateral: bool = True
    ) -> tuple[Floats, list[tuple[Complexes, Complexes]]]:
        encounter = encounter_frequency(waves.frequency, waves.heading, speed)
        encounter = np.copysign(np.maximum(np.abs(encounter), LEAST_ENCOUNTER_SHARE * waves.frequency), encounter)
        momentum = waves.diffraction(encounter, lateral)
        return encounter, [
            (self._impedance(modes, encounter, speed), self._forces(modes, waves, momentum, encounter, speed))
            for modes in (_VERTICAL, _LATERAL)[: 1 + lateral]
        ]

    def _solve(
        self, modes: list[tuple[int, int, int]], encounter: Floats, water: Complexes, forces: Complexes
    ) -> Complexes:
        inertia, stiffness = self._rigid_body(modes)
        matrix = water + stiffness - inertia * encounter[:, None, None] ** 2
        return np.asarray(np.linalg.solve(matrix, forces).T, dtype=complex)

    def _impedance(self, modes: list[tuple[int, int, int]], encounter: Floats, speed: float) -> Complexes:
        """The water's alone."""
        rate, aft = 1j * encounter, self.x[0]
        moved = {mode for mode, _a, _b in modes}
        added = self._added(encounter, product(moved, moved))
        matrix = np.empty((len(modes), len(modes), len(encounter)), dtype=complex)
        for row, (force, a_row, b_row) in enumerate(modes):
            for column, (motion, a_column, b_column) in enumerate(modes):
                total, first, second, transom = added[force, motion]
                test, test_slope = rate * a_row + speed * b_row, rate * b_row
                velocity, velocity_slope = rate * a_column - speed * b_column, rate * b_column
                matrix[row, column] = (
                    test * velocity * total
                    + (test * velocity_slope + test_slope * velocity) * first
                    + test_slope * velocity_slope * second
                    + speed * (a_row + b_row * aft) * transom * (velocity + velocity_slope * aft)
                )
        return np.moveaxis(matrix, -1, 0)

    def _rigid_body(self, modes: list[tuple[int, int, int]]) -> tuple[Floats, Floats]:
        pitch_inertia = self.mass * self.ship.pitch_radius**2
        if modes is _LATERAL:
            return np.diag([self.mass, self.roll_inertia, pitch_inertia]), np.diag([0, self.roll_stiffness, 0])
        form = self.ship.form
        area, moment, second = (form.integral(2 * form.half_breadths, power, self.centre) for power in range(3))
        return np.diag([self.mass, pitch_inertia]), WATER_DENSITY * GRAVITY * np.array(
            [[area, -moment], [-moment, second]]
        )

    def _forces(
        self,
        modes: list[tuple[int, int, int]],
        waves: "IncidentWaves",
        momentum: Complexes,
        encounter: Floats,
        speed: float,
    ) -> Complexes:
        """Two right-hand sides: the waves, and a unit moment in the second mode."""
        forces = np.zeros((len(encounter), len(modes), 2), dtype=complex)
        forces[:, 1, 1] = 1
        along = {mode: waves.along(momentum[:, mode]) for mode in {mode for mode, _a, _b in modes}}
        for row, (mode, a, b) in enumerate(modes):
            pressure, held = waves.pressure[mode], along[mode]
            forces[:, row, 0] = [a, b] @ (pressure + 1j * encounter * held) + speed * b * held[0]
            forces[:, row, 0] += speed * (a + b * self.x[0]) * momentum[:, mode, 0] * waves.at_transom
        return forces


class IncidentWaves:
    """What undisturbed waves of 1 m amplitude do on the panels, which does not depend on the speed.

    `headings` are the way they travel, in radians from the bow: π is head seas. `frequencies` are in rad/s. Arrays are
    [wave, …], a wave being one heading at one frequency.
    """

    def __init__(self, model: StripModel, headings: Floats, frequencies: Floats) -> None:
        heading, frequency = (grid.ravel() for grid in np.meshgrid(headings, frequencies, indexing="ij"))
        self.model, self.heading, self.frequency = model, heading, frequency
        self.shape = (len(headings), len(frequencies))
        k: np.ndarray = frequency**2 / GRAVITY
        self.weights = model.weights(k * np.cos(heading))
        self.at_transom = np.exp(-1j * k * np.cos(heading) * model.x[0])
        # Single precision on the panels halves the memory and the time, and errs far less than the panels do.
        sines, which = np.unique(np.sin(headings).round(12), return_inverse=True)
        #: A section cannot tell a wave from ahead from its mirror image astern, so the two share a row of the flows.
        self._rows = (which[:, None] * len(frequencies) + np.arange(len(frequencies))).ravel()
        k, across = (frequencies**2 / GRAVITY).astype(np.float32)[:, None], sines.astype(np.float32)[:, None, None]
        y, z, areas = (values.astype(np.float32) for values in (model.hull.y, model.hull.z, model.areas))
        pressure = np.empty((3, len(sines), len(k), len(y)), dtype=np.complex64)
        flows = np.empty((2, len(y), len(sines), len(k), y.shape[1]), dtype=np.float32)
        for station, area in enumerate(areas.transpose(1, 0, 2)):
            decay, phase = np.exp(np.maximum(k * z[station], -30)), k * across * y[station]
            even, odd = decay * np.cos(phase), decay * np.sin(phase)
            pressure[..., station] = np.moveaxis(odd @ area.T, -1, 0) * (2j * WATER_DENSITY * GRAVITY)
            pressure[HEAVE, ..., station] = (even @ area[HEAVE]) * (-2 * WATER_DENSITY * GRAVITY)
            flows[0, station] = even * area[HEAVE] - odd * (across * area[SWAY])
            flows[1, station] = odd * area[HEAVE] + even * (across * area[SWAY])
        #: [station, row, panel]: the waves' flow through each panel, in parts even and odd about the centreline
        self.even_flow, self.odd_flow = flows.reshape(2, len(y), -1, y.shape[1])
        #: By mode, the force of the waves' own pressure, summed `along` her
        self.pressure = [self.along(each[self._rows]) for each in pressure.reshape(3, -1, len(y))]

    def along(self, values: np.ndarray) -> Complexes:
        """[power, wave]: ∫f·x^power·exp(−ikx)dx for the powers 0 and 1, from f as [wave, station]."""
        return np.einsum("pws,ws->pw", self.weights, values)

    def on(self, model: StripModel) -> "IncidentWaves":
        """The same waves, on another `model` that has the same panels and the same G."""
        waves = copy(self)
        waves.model = model
        return waves

    def diffraction(self, encounter: Floats, lateral: bool = True) -> np.ndarray:
        """[wave, mode, station]: the momentum of the water that each section holds back, from its radiation potentials.

        `encounter` is in rad/s, and the result in N·s (N·m·s in roll) per metre of length and of wave amplitude.
        Unless `lateral`, that of sway and roll is left at nil.
        """
        lower, share = self.model.hull.bracket(encounter)
        order = np.argsort(lower, kind="stable")  # waves between the same two frequencies are taken together
        rows, edges = self._rows[order], np.searchsorted(lower[order], np.arange(len(self.model.potentials)))
        momentum = np.zeros((len(encounter), 3, len(self.model.x)), dtype=np.complex64)
        for modes, flow in (([HEAVE], self.even_flow), ([SWAY, ROLL], self.odd_flow))[: 1 + lateral]:
            own = self.model.potentials[:, modes]
            pairs = np.concatenate([own[:-1], np.diff(own, axis=0)], axis=1).transpose(0, 2, 3, 1)
            potentials = np.ascontiguousarray(pairs, np.complex64).view(np.float32)
            sums = np.empty((len(flow), len(rows), potentials.shape[-1]), dtype=np.float32)
            for pair, first, last in zip(potentials, edges[:-1], edges[1:], strict=True):
                np.matmul(flow.take(rows[first:last], axis=1), pair, out=sums[:, first:last])
            parts = sums.view(np.complex64).T  # [below or the step to above, wave, station]
            for mode, below, step in zip(modes, parts[: len(modes)], parts[len(modes) :], strict=True):
                momentum[order, mode] = below + share[order, None].astype(np.float32) * step
        momentum[encounter < 0] = momentum[encounter < 0].conj()
        momentum[:, HEAVE] *= 1j
        momentum *= (-2 * WATER_DENSITY * self.frequency[:, None, None]).astype(np.float32)
        return momentum


@lru_cache(maxsize=32)
def strip_model(ship: Ship) -> StripModel:
    """The ship's equations of motion, made once. They are shared: do not change them."""
    return StripModel(as_she_rolls(ship))


def as_she_rolls(ship: Ship) -> Ship:
    """She as her motions take her: with the GM, KG and radius of gyration that a measured roll period implies."""
    return _as_she_rolls(ship, id(ship)) if ship.roll_period or ship.timed else ship


@lru_cache(maxsize=256)
def _as_she_rolls(ship: Ship, _identity: int) -> Ship:
    """Equal ships may differ in their origins, so the cache goes by identity too."""
    return resolved(ship, lambda each, frequency: StripModel(each)._added_roll_inertia(frequency).real)

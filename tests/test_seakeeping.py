import math
from dataclasses import replace

import numpy as np
import pytest

from core.seakeeping import criteria, imo
from core.seakeeping.raos import raos
from core.seakeeping.responses import FREQUENCIES, HEADINGS, SeaModel, deviations
from core.seakeeping.roll_damping import ikeda
from core.seakeeping.sections import HEAVE, ROLL, SWAY, panel_nodes, solve_section
from core.seakeeping.spectra import density, spreading_matrix
from core.seakeeping.strip import strip_model
from core.ships import load_ship
from core.units import GRAVITY, KNOT
from tests.makers import make_ship
from tools.validation import seakeeping as validation
from tools.validation.seakeeping import reference_ship


def test_deviations_against_capytaine():
    for (hull, _height), errors in validation.errors_against_3d().items():
        for response, error in errors.items():
            assert abs(error) <= (0.05 if response == "heave" else 0.18 if hull == "ferry28" else 0.10), (
                hull,
                response,
            )


@pytest.mark.parametrize(("froude", "heave", "pitch"), [(0.2, 0.12, 0.22), (0.3, 0.25, 0.40)])
def test_head_seas_against_journees_tank(froude, heave, pitch):
    errors = validation.errors_against_tank()[froude]
    assert errors[0] <= heave
    assert errors[1] <= pitch


def test_coefficients_against_ursells_semicircle():
    assert max(validation.errors_on_semicircle().values()) <= 0.02


@pytest.mark.parametrize(("hull", "period"), [("ferry47", 5.305), ("ferry28", 5.12), ("ferry38", 5.212)])
def test_roll_period_against_capytaine(hull, period):
    assert math.tau / strip_model(reference_ship(hull)).roll_frequency == pytest.approx(period, rel=0.02)


def test_a_measured_roll_period_is_kept():
    ship = make_ship(loading={"gm_m": 1.5, "roll_period_s": 7})
    assert math.tau / strip_model(ship).roll_frequency == pytest.approx(7)


def test_a_wide_section_has_no_irregular_frequency():
    frequencies = np.linspace(1, 6, 400)
    flow = solve_section(panel_nodes(reference_ship("ferry47").form.sections[10]), frequencies)
    for mode in (SWAY, HEAVE, ROLL):
        added = flow.added_mass(mode, mode)
        assert np.abs(np.diff(added, 2)).max() < 2e-3 * np.abs(added).max()
        assert added.imag.max() < 2e-3 * np.abs(added).max()  # damping is not negative


@pytest.mark.parametrize("heading", [180, 120, 90])
def test_no_rao_has_a_spike(heading):
    result = raos(reference_ship("ferry47"), 0.0, math.radians(heading), np.linspace(1.8, 4.5, 500))
    for motion in (result.heave, result.pitch * 10, result.roll * 10):
        assert np.abs(np.diff(motion, 2)).max() < 0.01


def test_in_long_waves_she_rides_the_surface():
    omega = np.array([0.15])
    slope = omega**2 / GRAVITY
    head, beam = (raos(reference_ship("ferry38"), 0.0, heading, omega) for heading in (math.pi, math.pi / 2))
    assert [head.heave, head.pitch / slope, beam.roll / slope, beam.sway] == pytest.approx([1, 1, 1, 1], rel=0.04)


@pytest.mark.parametrize("hull", ["ferry28", "ferry38", "wigley3"])
def test_following_seas_stay_bounded_at_every_speed(hull):
    ship = reference_ship(hull)
    for knots in range(0, 41, 4):
        for heading in np.radians([0, 30, 60]):
            pace = GRAVITY / max(knots * KNOT * math.cos(heading), 1)  # she keeps pace with these waves
            frequencies = pace * np.r_[np.linspace(0.8, 1.2, 41), 1 + 1e-9]
            # Past a Froude number of 0.6 she overtakes waves fast enough to resonate in heave, as in head seas.
            if knots * KNOT < 0.6 * math.sqrt(GRAVITY * ship.length):
                frequencies = np.r_[frequencies, np.linspace(0.2, 4, 120)]
            result = raos(ship, knots * KNOT, heading, frequencies)
            assert result.heave.max() < 2
            assert np.degrees(result.pitch.max()) < 12
            assert np.degrees(result.roll.max()) < 60
            assert result.sway.max() < 30


def test_port_mirrors_starboard():
    port, starboard = (
        raos(load_ship("ferry-b"), 5.0, math.radians(side), np.linspace(0.4, 2.5, 20)) for side in (110, 250)
    )
    assert np.r_[port.roll, port.heave, port.yaw] == pytest.approx(
        np.r_[starboard.roll, starboard.heave, starboard.yaw], rel=1e-3
    )


def test_viscous_damping_against_kawaharas_example():
    hull = {"block_coefficient": 0.65, "bilge_keel_width_m": 1.25, "bilge_keel_length_m": 60}
    ship = replace(make_ship("container", 300, 50, 12.5, hull, loading={"kg_m": 15}), midship=0.98)
    time_scale = math.sqrt(50 / (2 * GRAVITY))
    damping = ikeda(ship, np.radians([10]), 0.6 / time_scale, 0.0)
    reduced = np.r_[damping.friction, damping.eddy, damping.bilge_keel] * time_scale / (ship.mass * 50**2)
    assert reduced == pytest.approx([0.000015, 0.000995, 0.005653], abs=1e-6)


def test_the_table_against_direct_integration():
    ship, speed, index = load_ship("ferry-c"), 4.0, 12
    sigma = deviations(ship, speed, np.array([[1.2]]), np.array([[4.3]]), SeaModel())
    settled = replace(ship, roll_damping_ratio=float(sigma["damping_ratio"][0, index]))
    omega = np.linspace(0.2, 6, 3000)
    direct = raos(settled, speed, HEADINGS[index], omega)
    for name in ("heave", "pitch", "roll"):
        variance = np.trapezoid(getattr(direct, name) ** 2 * 1.2**2 * density("issc", omega, 4.3), omega)
        assert sigma[name][0, index] == pytest.approx(math.sqrt(variance), rel=0.01)
    model = strip_model(ship)
    viscous = ikeda(ship, 1.88 * sigma["roll"][0, index], model.roll_frequency, speed).total
    assert settled.roll_damping_ratio == pytest.approx(viscous / model.critical_roll_damping, rel=0.01)


@pytest.mark.parametrize("spectrum", ["issc", "jonswap"])
def test_a_spectrum_has_its_height_and_period(spectrum):
    energy = density(spectrum, FREQUENCIES, 7.0)
    area = np.trapezoid(energy, FREQUENCIES)
    assert 4 * math.sqrt(area) == pytest.approx(1, rel=0.005)
    assert math.tau * area / np.trapezoid(energy * FREQUENCIES, FREQUENCIES) == pytest.approx(7, rel=0.01)


def test_spreading_against_its_integral():
    spread = spreading_matrix(HEADINGS) @ np.sin(HEADINGS) ** 2
    assert spread == pytest.approx(0.25 + 0.5 * np.sin(HEADINGS) ** 2, abs=0.01)


def test_a_danger_of_one_is_the_critical_probability():
    ship = load_ship("ferry-a")
    sigma = {
        name: np.array(1.0)
        for name in ("bow_relative", "bow_velocity", "roll", "bow_acceleration", "lateral_acceleration")
    }
    scales = 1 / criteria.dangers(ship, 0.0, sigma)
    limits = [2.397 + 1, math.hypot(1.56, 0.09 * math.sqrt(9.81 * 47)), math.radians(20), 0.7 * 9.81, 0.4 * 9.81]
    assert np.exp(-np.square(limits) / (2 * scales**2)) == pytest.approx([0.05, 0.05, 0.001, 0.001, 0.04])


def test_seasickness_against_its_check_value():
    assert criteria.seasick_share(np.array(1 / 0.798), np.array(1.0)) == pytest.approx(0.333, abs=0.001)


def test_imo_zones_against_the_circular():
    ship = load_ship("ferry-c")
    roll_period = math.tau / strip_model(ship).roll_frequency

    def zones(knots, degrees, period):
        inside = imo.dangerous_zones(ship, knots * KNOT, np.radians([degrees]), period, period)[:, 0]
        return {name for name, found in zip(imo.ZONES, inside, strict=True) if found}

    assert "surf_riding" in zones(9.6, 0, 9) - zones(9.4, 0, 9)
    assert zones(8, 0, 5) == {"high_waves"}
    assert zones(8, 90, roll_period) == {"synchronous_roll"}
    assert zones(0, 180, roll_period / 2) == {"parametric_roll"}

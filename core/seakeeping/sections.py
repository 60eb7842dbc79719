"""The radiation problem of a two-dimensional section in deep water, by a panel method.

Green's identity is written for the potential itself, constant on each panel, with the pulsating source of
Wehausen and Laitone, integrated exactly along the panel. It is also required to vanish on a lid, the waterline
inside the hull. Solved together by least squares, the equations have no irregular frequencies.
"""

from dataclasses import dataclass

import numpy as np

from ..units import GRAVITY, Complexes, Floats
from .wave_integral import wave_and_principal

PANELS = 16  # on a half-section
LID_POINTS = np.array([0.11, 0.37, 0.62, 0.84])  # of the half-breadth; uneven, so no standing wave hides from all
SWAY, HEAVE, ROLL = range(3)


@dataclass(frozen=True)
class SectionFlow:
    """The flow round the port half of a section.

    Roll is about the centreline at the waterline. Lengths are in metres, and potentials in m²/s for 1 m/s of sway or
    heave or 1 rad/s of roll.
    """

    y: Floats  # panel middles
    z: Floats
    lengths: Floats
    normals: Floats  # [mode, panel], into the water
    potentials: Complexes  # [frequency, mode, panel], for unit velocity, with time as exp(iωt)

    def added_mass(self, motion: int, force: int) -> Complexes:
        """Added mass a and damping b of both halves as (a − i·b/ω)/ρ, by frequency, per metre of length.

        `motion` and `force` are SWAY, HEAVE or ROLL. It is in m², times a metre for each that is ROLL.
        """
        return -2 * self.potentials[:, motion] @ (self.normals[force] * self.lengths)


def panel_nodes(contour: Floats, panels: int = PANELS) -> Floats:
    """The ends of `panels` panels on a half-section, closer at the bilge and towards the waterline.

    Both they and `contour` are rows of (half-breadth, height above the waterline) in metres, from the keel up.
    """
    wet = np.flatnonzero(contour[:, 0] > 0)
    contour = contour[: wet[-1] + 2]  # a bulb ends on the centreline, under water
    contour = contour[np.r_[True, np.hypot(*np.diff(contour, axis=0).T) > 1e-9]].copy()
    girth = np.r_[0, np.cumsum(np.hypot(*np.diff(contour, axis=0).T))]
    contour[1:-1, 0] = np.maximum(contour[1:-1, 0], 1e-3 * girth[-1])  # the two halves must not touch
    fine = np.linspace(0, girth[-1], 400)
    y, z = (np.interp(fine, girth, values) for values in contour.T)
    slope = np.unwrap(np.arctan2(np.diff(z), np.diff(y)))
    turning = np.convolve(np.abs(np.diff(slope, prepend=slope[0])), np.hanning(41) / 20, mode="same")
    share = fine / girth[-1]
    measure = share + 0.35 * share**6 + 0.35 * np.r_[0, np.cumsum(turning)] / max(turning.sum(), np.pi / 2)
    at = np.interp(np.linspace(0, measure[-1], panels + 1), measure, fine)
    return np.column_stack([np.interp(at, girth, values) for values in contour.T])


def solve_section(nodes: Floats, frequencies: Floats) -> SectionFlow:
    """The flow that a section makes in sway, heave and roll, from its `nodes` in metres, at `frequencies` in rad/s.

    The source is that of Wehausen and Laitone.
    """
    corners, points, lengths, normals = _panels(nodes)
    near, far = _of_halves(points, corners, frequencies**2 / GRAVITY)
    middles = points[: len(lengths)]
    return SectionFlow(middles.real, middles.imag, lengths, normals, _potentials(near, far, normals))


def solve_pair(nodes: Floats, frequencies: Floats, offset: float, interacting: bool) -> SectionFlow:
    """As `solve_section`, for two such sections, each `offset` (m) from the centreline. The flow is that round the
    whole of the port one: its outer half, and then its inner.

    The other is its mirror image. Unless they are `interacting`, neither feels the other's waves.
    """
    corners, points, lengths, (across, up, turning) = _panels(nodes)
    wave_numbers, middles = frequencies**2 / GRAVITY, points[: len(lengths)]
    near, far = _of_halves(points, corners, wave_numbers)
    normals = np.array([np.r_[across, -across], np.r_[up, up], np.r_[offset * up + turning, offset * up - turning]])
    if interacting:
        own = np.block([[near, far], [far, near]])
        both = np.r_[offset + points, offset - points.conj()]
        # A panel's mirror image acts on a point as the panel does on the point's. An inner panel is mirrored twice.
        inner, outer = (
            _influence(seen, corners, wave_numbers, own=False) for seen in (both + offset, -both.conj() - offset)
        )
        potentials = _potentials(own, np.concatenate([outer, inner], axis=-1), normals)
    else:
        sway, heave, roll = _potentials(near, far, np.array([across, up, turning])).swapaxes(0, 1)
        halves = [[side * sway, heave, offset * heave + side * roll] for side in (1, -1)]
        potentials = np.concatenate(halves, axis=-1).swapaxes(0, 1)
    y = np.r_[offset + middles.real, offset - middles.real]
    return SectionFlow(y, np.tile(middles.imag, 2), np.tile(lengths, 2), normals, potentials)


def _panels(nodes: Floats) -> tuple[Complexes, Complexes, Floats, Floats]:
    """Their corners; their middles, and then the lid's points; their lengths; and their normals by mode."""
    corners: Complexes = nodes @ np.array([1, 1j])
    steps = np.diff(corners)
    lengths, middles = np.abs(steps), corners[:-1] + steps / 2
    tangents = steps / lengths
    normal_y, normal_z = tangents.imag, -tangents.real
    normals = np.array([normal_y, normal_z, middles.real * normal_z - middles.imag * normal_y])
    pierces = nodes[-1, 0] > 1e-3 * lengths.sum() and nodes[-1, 1] > -1e-9
    return corners, np.r_[middles, LID_POINTS * nodes[-1, 0]] if pierces else middles, lengths, normals


def _of_halves(points: Complexes, corners: Complexes, wave_numbers: Floats) -> tuple[Complexes, Complexes]:
    """The influence of a half-section on its own points, and that of its mirror image."""
    near = _influence(points, corners, wave_numbers, own=True)
    near[1] += np.pi * np.eye(len(points), len(corners) - 1)
    return near, _influence(-points.conj(), corners, wave_numbers, own=False)


def _potentials(near: Complexes, far: Complexes, normals: Floats) -> Complexes:
    """[frequency, mode, panel]. The mirror image moves alike in heave, and oppositely in sway and roll."""
    potentials = np.empty((near.shape[1], *normals.shape), dtype=complex)
    for modes, mirror in (([HEAVE], 1), ([SWAY, ROLL], -1)):
        source, dipole = near + mirror * far
        adjoint = dipole.conj().mT  # the equations are well conditioned, so the normal equations serve
        potentials[:, modes] = np.linalg.solve(adjoint @ dipole, adjoint @ (source @ normals[modes].T)).mT
    return potentials


def _influence(points: Complexes, corners: Complexes, wave_numbers: Floats, own: bool) -> Complexes:
    """∫G and ∫∂G/∂n over each panel, as [which, frequency, point, panel]; positions are y + iz.

    G = ln r − ln r′ − 2·Re P(w) + 2πi·Re exp(w), with w = K(z + ζ + i(y − η)) and P the principal value of
    ∫exp(k·w/K)/(k − K)dk. Each term is the real part of an analytic function, so both integrals are differences
    between the panel's ends.
    """
    steps = np.diff(corners)
    lengths = np.abs(steps)
    tangents = steps / lengths

    start = (corners[:-1] - points[:, None]) / tangents  # in each panel's own axes
    end = start + lengths
    angle = np.angle(end / start)
    if own:
        np.fill_diagonal(angle, 0.0)
    direct = end.real * np.log(np.abs(end)) - start.real * np.log(np.abs(start)) - start.imag * angle - lengths

    image = (points.imag[:, None] + corners.imag) + 1j * (points.real[:, None] - corners.real)
    along = -1j * tangents  # d(image)/ds
    log_image = np.log(-image)
    mirrored = (np.diff(image * log_image - image) / along).real

    k = wave_numbers[:, None, None]
    wave, principal = wave_and_principal(wave_numbers, image.real + 1j * np.maximum(np.abs(image.imag), 1e-12))
    below = image.imag < 0
    wave_step = np.diff(np.where(below, wave.conj(), wave))
    principal_step = np.diff(np.where(below, principal.conj(), principal))

    waves = -2 * ((principal_step + np.diff(log_image)) / along).real + 2j * np.pi * (wave_step / along).real
    source = direct - mirrored + waves / k
    dipole = angle - np.diff(log_image).imag - 2 * principal_step.imag + 2j * np.pi * wave_step.imag
    return np.array([source, dipole])

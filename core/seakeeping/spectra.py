"""Wave spectra, of unit significant height."""

from typing import Literal

import numpy as np

from ..units import Floats

Spectrum = Literal["issc", "jonswap"]
PEAK_PER_MEAN = {"issc": 1.296, "jonswap": 1.199}  # Tp/T1
PEAK_ENHANCEMENT = 3.3


def density(spectrum: Spectrum, frequency: Floats, mean_period: Floats | float) -> Floats:
    """m²·s, for Hs = 1 m and the mean period T1."""
    mean = 2 * np.pi / mean_period
    if spectrum == "issc":
        return 0.11 * mean**4 / frequency**5 * np.exp(-0.44 * (mean / frequency) ** 4)
    peak = mean / PEAK_PER_MEAN["jonswap"]
    width = np.where(frequency <= peak, 0.07, 0.09)
    enhancement = PEAK_ENHANCEMENT ** np.exp(-0.5 * ((frequency / peak - 1) / width) ** 2)
    shape = 5 / 16 * peak**4 / frequency**5 * np.exp(-1.25 * (peak / frequency) ** 4)
    return (1 - 0.287 * np.log(PEAK_ENHANCEMENT)) * shape * enhancement


def spreading_matrix(headings: Floats) -> Floats:
    """cos² spreading over even headings from 0 to π, for a ship that is the same on both sides."""
    count = len(headings) - 1
    offsets = np.arange(-count // 2, count // 2 + 1)
    shares = np.cos(offsets * np.pi / count) ** 2
    matrix = np.zeros((count + 1, count + 1))
    for row in range(count + 1):
        np.add.at(matrix[row], count - np.abs(count - np.abs(row + offsets)), shares / shares.sum())
    return matrix

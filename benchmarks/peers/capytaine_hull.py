"""Time Capytaine on a table of offsets: six radiation and seven diffraction problems at each of 30 frequencies."""

import json
import sys
import time

import capytaine
import numpy as np


def main(path: str) -> None:
    rows = np.loadtxt(path, delimiter=",", skiprows=1)
    grid = rows.reshape(len(np.unique(rows[:, 0])), -1, 3)
    fine = np.empty((2 * len(grid) - 1, *grid.shape[1:]))  # twice the stations, for about 1,200 panels
    fine[::2], fine[1::2] = grid, (grid[:-1] + grid[1:]) / 2
    x, z, y = fine.reshape(-1, 3).T
    index = np.arange(len(x)).reshape(fine.shape[:2])
    faces = np.stack([index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]], axis=-1).reshape(-1, 4)
    half = capytaine.Mesh(np.column_stack([x - x.mean(), y, z - z.max()]), faces.tolist())
    body = capytaine.FloatingBody(capytaine.ReflectionSymmetricMesh(half, plane="xOz"), capytaine.rigid_body_dofs())
    problems = []
    for omega in np.linspace(0.3, 3.2, 30):
        problems += [capytaine.RadiationProblem(body=body, omega=omega, radiating_dof=dof) for dof in body.dofs]
        problems += [
            capytaine.DiffractionProblem(body=body, omega=omega, wave_direction=way) for way in np.linspace(0, np.pi, 7)
        ]
    capytaine.set_logging("ERROR")
    solver = capytaine.BEMSolver()  # its tables are loaded before the clock starts
    start = time.perf_counter()
    solver.solve_all(problems, progress_bar=False)
    elapsed = time.perf_counter() - start
    print(json.dumps({"seconds": elapsed, "panels": body.mesh.nb_faces, "version": capytaine.__version__}))


main(sys.argv[1])

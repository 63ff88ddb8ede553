#!/usr/bin/python3
"""What a practitioner would use instead: quadratic SUPG on a uniform 2D mesh, with Crank-Nicolson, in DOLFINx 0.5.

    ./stepping.py pulse --cells 40 40 --steps 50 --error

In a wind that does not change, the matrix is factored once. Prints one CSV row; the error costs time, so it is measured only on request.
"""
import argparse
import logging
import math

import numpy as np
import ufl
from dolfinx import fem, mesh as dmesh
from dolfinx.fem import petsc
from mpi4py import MPI
from petsc4py import PETSc
from ufl import div, dot, grad

logging.disable(logging.INFO)
COMM = MPI.COMM_WORLD


class Case:
    """By default the wind does not change, and all walls hold 0."""
    turns, sealed_sides = False, False

    def amount(self, t):
        return 1


class Pulse(Case):
    """examples/pulse.toml"""
    sides, end_time, diffusion, wind, source_ends = (1, 1), 1, 1e-5, (0, 0.3), 0

    def shape(self, x, y, t, lib):
        s = 0.04**2 + 2e-5 * t
        return 0.04**2 / s * lib.exp(-((x - 0.5) ** 2 + (y - 0.35 - 0.3 * t) ** 2) / (2 * s))


class Tides(Case):
    """bench/cases/tides.toml"""
    sides, diffusion, wind, source_ends, turns, sealed_sides = (12800, 800), 0.05, (1, 0), 0, True, True
    tides = ((1, 9600), (0.5, 9600 * math.sqrt(3)))

    def __init__(self, periods):
        self.end_time = periods * self.tides[0][1]

    def travel(self, t, lib):
        return sum(speed * period / (2 * math.pi) * lib.sin(2 * math.pi * t / period) for speed, period in self.tides)

    def shape(self, x, y, t, lib):
        s = 400**2 + 2 * self.diffusion * t
        return 400 / lib.sqrt(s) * lib.exp(-((x - 6400 - self.travel(t, lib)) ** 2) / (2 * s))


class Release(Case):
    """examples/release.toml"""
    sides, end_time, diffusion, wind, source_ends = (10000, 5000), 14400, 1, (0.25, 0), 240

    def shape(self, x, y, t, lib):
        s = 100 + 2 * t
        return lib.exp(-((x - 600 - 0.25 * t) ** 2 + (y - 2530) ** 2) / (2 * s)) / (2 * math.pi * s)

    def amount(self, t):
        return (1 + math.erf((t - 120) / 30)) / 2


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("case", choices=["pulse", "release", "tides"])
    parser.add_argument("--periods", type=int, default=20, help="of the tides")
    parser.add_argument("--cells", type=int, nargs=2, required=True)
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--error", action="store_true", help="the relative L2 error over space-time")
    parser.add_argument("--every", type=int, default=1, help="measure it at the middle one of every so many steps")
    args = parser.parse_args()
    case = {"pulse": Pulse(), "release": Release(), "tides": Tides(args.periods)}[args.case]
    mesh = dmesh.create_rectangle(COMM, [np.zeros(2), np.array(case.sides, float)], args.cells)
    space, step = fem.FunctionSpace(mesh, ("Lagrange", 2)), case.end_time / args.steps

    def constant(value):
        return fem.Constant(mesh, np.array(value, float))

    eps, wind, dt, now, factor = map(constant, (case.diffusion, case.wind, step, 0, 0))
    spacing = case.sides[0] / args.cells[0] / 2
    tau = constant(1 / math.hypot(2 / step, 2 * math.hypot(*case.wind) / spacing, 12 * case.diffusion / spacing**2))
    u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
    streamline = tau * dot(wind, grad(v))
    upwinded = v + streamline
    transport = dot(wind, grad(u)) * upwinded + eps * (dot(grad(u), grad(v)) - div(grad(u)) * streamline)
    mesh.topology.create_connectivity(1, 2)
    ends = dmesh.locate_entities_boundary(mesh, 1, lambda x: np.isclose(x[0], 0) | np.isclose(x[0], case.sides[0]))
    wall = fem.locate_dofs_topological(space, 1, ends if case.sealed_sides else dmesh.exterior_facet_indices(mesh.topology))
    bcs = [fem.dirichletbc(constant(0), wall, space)]
    implicit, explicit = (fem.form((u * upwinded + sign * dt / 2 * transport) * ufl.dx) for sign in (1, -1))
    left, right = petsc.assemble_matrix(implicit, bcs), petsc.assemble_matrix(explicit)
    left.assemble()
    right.assemble()
    solver = PETSc.KSP().create(COMM)
    solver.setOperators(left)
    solver.setType("preonly")
    solver.getPC().setType("lu")
    solver.getPC().setFactorSolverType("petsc" if COMM.size == 1 else "mumps")

    phi, rhs = fem.Function(space), right.createVecLeft()
    phi.interpolate(lambda x: case.amount(0) * case.shape(x[0], x[1], 0, np))
    field = factor * case.shape(*ufl.SpatialCoordinate(mesh), now, ufl)
    fine = ufl.dx(mesh, metadata={"quadrature_degree": 6})
    source = fem.form(field * upwinded * fine) if case.source_ends else None
    norms = [fem.form(f**2 * fine) for f in (phi - field, field)] if args.error else []
    squares = np.zeros(len(norms))
    for number, t in enumerate(step * np.arange(1, args.steps + 1), 1):
        if case.turns:
            wind.value = ((case.travel(t, math) - case.travel(t - step, math)) / step, 0)
            for matrix, form, conditions in ((left, implicit, bcs), (right, explicit, [])):
                matrix.zeroEntries()
                petsc.assemble_matrix(matrix, form, conditions).assemble()
        right.mult(phi.vector, rhs)
        if t - step < case.source_ends:
            now.value, factor.value = t - step / 2, case.amount(t) - case.amount(t - step)
            load = petsc.assemble_vector(source)
            load.ghostUpdate(addv=PETSc.InsertMode.ADD, mode=PETSc.ScatterMode.REVERSE)
            rhs.axpy(1, load)
        petsc.set_bc(rhs, bcs)
        solver.solve(rhs, phi.vector)
        if args.error and number % args.every == args.every // 2:
            phi.x.scatter_forward()
            now.value, factor.value = t, case.amount(t)
            squares += [COMM.allreduce(fem.assemble_scalar(norm)) for norm in norms]
    error = f"{math.sqrt(squares[0] / squares[1]):.4e}" if args.error else ""
    PETSc.Sys.Print(f"dofs,steps,error\n{rhs.size},{args.steps},{error}")


if __name__ == "__main__":
    main()

#!/usr/bin/python3
"""bench/cases/burgers.toml by time stepping in DOLFINx 0.5: quadratic Galerkin elements on a uniform mesh.

    ./burgers_stepping.py --cells 64 --steps 600 --error

Diffusion is implicit and the flux extrapolated (semi-implicit BDF2), so one matrix is factored once.
Prints one CSV row.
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

NU = 0.005
ERROR_SAMPLES = 20


def main() -> None:
    logging.disable(logging.INFO)
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--cells", type=int, required=True)
    parser.add_argument("--steps", type=int, required=True, help=f"a multiple of {2 * ERROR_SAMPLES}")
    parser.add_argument("--error", action="store_true", help="the relative L2 error over space-time")
    args = parser.parse_args()
    mesh = dmesh.create_unit_square(MPI.COMM_SELF, args.cells, args.cells, diagonal=dmesh.DiagonalType.left)
    space, step = fem.FunctionSpace(mesh, ("Lagrange", 2)), 1 / args.steps
    diagonal = space.tabulate_dof_coordinates()[:, :2].sum(axis=1)
    phi, before, wall = (fem.Function(space) for _ in range(3))

    def set_exact(function: fem.Function, t: float) -> None:
        function.x.array[:] = 1 / (1 + np.exp((diagonal - t - 0.3) / (2 * NU)))

    set_exact(phi, 0)
    set_exact(before, -step)
    u, v, dt = ufl.TrialFunction(space), ufl.TestFunction(space), fem.Constant(mesh, step)
    mesh.topology.create_connectivity(1, 2)
    bcs = [fem.dirichletbc(wall, fem.locate_dofs_topological(space, 1, dmesh.exterior_facet_indices(mesh.topology)))]
    implicit = fem.form((1.5 * u * v + dt * NU * ufl.dot(ufl.grad(u), ufl.grad(v))) * ufl.dx)
    guess = 2 * phi - before
    explicit = fem.form((2 * phi - before / 2 - dt * guess * (guess.dx(0) + guess.dx(1))) * v * ufl.dx)
    matrix = petsc.assemble_matrix(implicit, bcs)
    matrix.assemble()
    solver = PETSc.KSP().create(MPI.COMM_SELF)
    solver.setOperators(matrix)
    solver.setType("preonly")
    solver.getPC().setType("lu")

    now, (x, y) = fem.Constant(mesh, 0.0), ufl.SpatialCoordinate(mesh)
    exact = 1 / (1 + ufl.exp((x + y - now - 0.3) / (2 * NU)))
    fine = ufl.dx(mesh, metadata={"quadrature_degree": 6})
    norms = [fem.form(f**2 * fine) for f in (phi - exact, exact)] if args.error else []
    squares, every = np.zeros(2), args.steps // ERROR_SAMPLES
    for number in range(1, args.steps + 1):
        set_exact(wall, number * step)
        rhs = petsc.assemble_vector(explicit)
        petsc.apply_lifting(rhs, [implicit], [bcs])
        petsc.set_bc(rhs, bcs)
        before.x.array[:] = phi.x.array
        solver.solve(rhs, phi.vector)
        if norms and number % every == every // 2:
            now.value = number * step
            squares += [fem.assemble_scalar(norm) for norm in norms]
    print(f"dofs,error\n{len(diagonal)},{math.sqrt(squares[0] / squares[1]) if norms else ''}")


if __name__ == "__main__":
    main()

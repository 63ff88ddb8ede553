#!/usr/bin/python3
"""Poisson's problem at degree 2 in DOLFINx 0.5: the peer of the toolkit for a user's own weak form.

    apt-get install python3-dolfinx
    mpiexec -n 2 ./poisson.py --bricks 50      # assembles on a cube
    mpiexec -n 2 ./poisson.py --error 2e-3     # the adaptive loop of examples/library's Fichera

Prints CSV. The first run compiles the forms: time the second.
"""
import argparse
import logging
import time
from pathlib import Path

import numpy as np
import ufl
from dolfinx import fem
from dolfinx import mesh as dmesh
from dolfinx.fem import petsc
from mpi4py import MPI
from petsc4py import PETSc
from ufl import div, dot, grad

logging.disable(logging.INFO)
COMM = MPI.COMM_WORLD
FICHERA = Path(__file__).resolve().parents[2] / "examples" / "library" / "fichera.msh"
COMPILER = {"cffi_extra_compile_args": ["-O3", "-march=native"]}
SOLVER = {"ksp_type": "cg", "ksp_rtol": 1e-6, "pc_type": "hypre", "pc_hypre_boomeramg_strong_threshold": 0.5,
          "pc_hypre_boomeramg_coarsen_type": "HMIS", "pc_hypre_boomeramg_interp_type": "ext+i",
          "pc_hypre_boomeramg_P_max": 4, "pc_hypre_boomeramg_agg_nl": 1}


def compiled(form: ufl.Form) -> fem.FormMetaClass:
    return fem.form(form, jit_params=COMPILER)


def assemble(bricks: int) -> None:
    """The space, the matrix with its pattern, and the load; the mesh is not timed."""
    mesh = dmesh.create_unit_cube(COMM, bricks, bricks, bricks, ghost_mode=dmesh.GhostMode.none)
    COMM.barrier()
    start = time.perf_counter()
    space = fem.FunctionSpace(mesh, ("Lagrange", 2))
    numbered = time.perf_counter()
    u, v, x = ufl.TrialFunction(space), ufl.TestFunction(space), ufl.SpatialCoordinate(mesh)
    matrix = petsc.assemble_matrix(compiled(dot(grad(u), grad(v)) * ufl.dx))
    matrix.assemble()
    load = petsc.assemble_vector(compiled(x[0] * x[1] * v * ufl.dx))
    load.ghostUpdate(addv=PETSc.InsertMode.ADD, mode=PETSc.ScatterMode.REVERSE)
    COMM.barrier()
    end = time.perf_counter()
    PETSc.Sys.Print("dofs,space_s,forms_s,trace")
    PETSc.Sys.Print(f"{load.size},{numbered - start},{end - numbered},{matrix.getDiagonal().sum()}")


def read_fichera() -> dmesh.Mesh:
    lines = [line.split() for line in FICHERA.read_text().splitlines()] if COMM.rank == 0 else []
    nodes = lines[lines.index(["$Nodes"]) + 2:lines.index(["$EndNodes"])] if lines else []
    points = np.array([words[1:] for words in nodes], float).reshape(-1, 3)
    cells = np.array([words[5:] for words in lines if len(words) == 9], np.int64).reshape(-1, 4) - 1
    return dmesh.create_mesh(COMM, cells, points, ufl.Mesh(ufl.VectorElement("Lagrange", ufl.tetrahedron, 1)))


def solve(mesh: dmesh.Mesh) -> tuple[np.ndarray, float, int, int]:
    """Returns the squared indicators of this rank's cells, the error, the unknowns and the iterations."""
    space = fem.FunctionSpace(mesh, ("Lagrange", 2))
    u, v, x = ufl.TrialFunction(space), ufl.TestFunction(space), ufl.SpatialCoordinate(mesh)
    power = ufl.sqrt(ufl.sqrt(dot(x, x))) / dot(x, x)
    dx, fine = (ufl.dx(metadata={"quadrature_degree": degree}) for degree in (2, 4))
    exact = fem.Function(space)
    exact.interpolate(lambda p: (p**2).sum(axis=0) ** 0.25)
    mesh.topology.create_connectivity(2, 3)
    walls = fem.locate_dofs_topological(space, 2, dmesh.exterior_facet_indices(mesh.topology))
    problem = petsc.LinearProblem(dot(grad(u), grad(v)) * ufl.dx, -0.75 * power * v * dx,
                                  [fem.dirichletbc(exact, walls)], petsc_options=SOLVER, jit_params=COMPILER)
    solution = problem.solve()
    if problem.solver.getConvergedReason() < 0:
        raise SystemExit(f"the solve failed: PETSc reason {problem.solver.getConvergedReason()}")
    w, h = ufl.TestFunction(fem.FunctionSpace(mesh, ("DG", 0))), ufl.CellDiameter(mesh)
    jump = ufl.jump(grad(solution), ufl.FacetNormal(mesh))
    indicators = petsc.assemble_vector(compiled(
        (h * (div(grad(solution)) - 0.75 * power)) ** 2 * w * dx
        + ufl.avg(h) * jump**2 * ufl.avg(w) * ufl.dS(metadata={"quadrature_degree": 2})))
    indicators.ghostUpdate(addv=PETSc.InsertMode.ADD, mode=PETSc.ScatterMode.REVERSE)
    gap = grad(solution) - power / 2 * x
    error = np.sqrt(COMM.allreduce(fem.assemble_scalar(compiled(dot(gap, gap) * fine))))
    return indicators.array.copy(), error, space.dofmap.index_map.size_global, problem.solver.its


def fichera(goal: float) -> None:
    """Doerfler marking at theta = 0.5."""
    start = time.perf_counter()
    mesh = read_fichera()
    PETSc.Sys.Print("dofs,error,iterations,elapsed_s")
    while True:
        indicators, error, dofs, iterations = solve(mesh)
        PETSc.Sys.Print(f"{dofs},{error:.6e},{iterations},{time.perf_counter() - start:.3f}")
        if error < goal:
            return
        ranked = np.sort(np.concatenate(COMM.allgather(indicators)))[::-1]
        least = ranked[np.searchsorted(np.cumsum(ranked), ranked.sum() / 2)]
        mesh.topology.create_entities(1)
        mesh.topology.create_connectivity(3, 1)
        marked = np.flatnonzero(indicators >= least).astype(np.int32)
        mesh = dmesh.refine(mesh, dmesh.compute_incident_entities(mesh, marked, 3, 1))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    job = parser.add_mutually_exclusive_group(required=True)
    job.add_argument("--bricks", type=int, help="assemble on a cube of so many each way")
    job.add_argument("--error", type=float, help="refine until the error in the energy norm is below")
    args = parser.parse_args()
    if args.bricks:
        assemble(args.bricks)
    else:
        fichera(args.error)

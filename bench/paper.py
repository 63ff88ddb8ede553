#!/usr/bin/python3
"""The paper's two methods at the sizes of its tables, each against its peer: whole processes, with file output off.

    bench/paper.py [splines] [raviart-thomas]

Each contender runs once, since a peer takes minutes.
"""
import sys

from harness import NO_FILES, peer, report, worldtube

GIGABYTE = 1e9
BRICKS = 64
TETRAHEDRAL_DOFS = 700_000


def splines():
    ours = worldtube("examples/paper/table-1.toml", [*NO_FILES, f"domain.cells={[BRICKS] * 3}", "adapt.levels=0"])
    theirs = peer("splines.py", [BRICKS, "--methods", "stabilized"])
    for name, run in ("Worldtube", ours), ("NumPy", theirs):
        row = run.rows[-1]
        report(f"splines, {BRICKS}^3: {name}, {row['iterations']:.0f} steps, error {row['error']:.4f}", run.seconds, "s")
    report(f"splines, {BRICKS}^3: speed-up", theirs.seconds / ours.seconds, "x", at_least=5)
    report(f"splines, {BRICKS}^3: peak memory", ours.peak_bytes / GIGABYTE, "GB", at_most=1)


def raviart_thomas():
    """Each refines by its own rules, and stops at its first level above the size."""
    arguments = ["bump", "--space", "raviart-thomas"]
    peer("tets.py", arguments)  # compiles the forms
    theirs = peer("tets.py", [*arguments, "--max-dofs", TETRAHEDRAL_DOFS])
    ours = worldtube("examples/paper/table-2.toml",
                     [*NO_FILES, "method.free_initial_flux=false", f"adapt.max_dofs={TETRAHEDRAL_DOFS}"])
    for name, run in ("Worldtube", ours), ("DOLFINx", theirs):
        row = run.rows[-1]
        report(f"Raviart-Thomas: {name} to {row['dofs']:,.0f} dofs, error {row['error']:.2f}", run.seconds, "s")
        report(f"Raviart-Thomas: {name}, the last solve", row["solve_s"], "s")
    report("Raviart-Thomas: speed-up", theirs.seconds / ours.seconds, "x", at_least=1)
    report("Raviart-Thomas: peak memory", ours.peak_bytes / GIGABYTE, "GB", at_most=3)


if __name__ == "__main__":
    BENCHMARKS = {"splines": splines, "raviart-thomas": raviart_thomas}
    for chosen in sys.argv[1:] or BENCHMARKS:
        BENCHMARKS.get(chosen, lambda: sys.exit(__doc__))()

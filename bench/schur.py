#!/usr/bin/python3
"""The paper's solver against `auto`, as it grows, and on the paper's Table 2: whole processes, with file output off.

bench/schur.py [bump] [pulse] [table-2]
"""

import sys

from harness import BISECTION, NO_FILES, UNCHECKED, median_runs, peer, report, worldtube

SCHUR = "solver.kind=schur"
GIGABYTE = 1e9
TABLE_2_DOFS = 731_000


def bump() -> None:
    settings = [*BISECTION, *UNCHECKED, "adapt.max_dofs=100000"]
    auto, schur = median_runs(
        lambda: worldtube("examples/bump.toml", settings),
        lambda: worldtube("examples/bump.toml", [*settings, SCHUR]),
    )
    for name, run in ("auto", auto), ("schur", schur):
        row = run.rows[-1]
        report(f"bump: {name} to {row['dofs']:,.0f} dofs, error {row['error']:.4f}", run.seconds, "s")
    report("bump: schur over auto", schur.seconds / auto.seconds, "x", at_most=3)


def pulse() -> None:
    settings = [*BISECTION, *UNCHECKED, SCHUR, "adapt.max_dofs=500000"]
    run = worldtube("examples/pulse.toml", settings, environment={"WORLDTUBE_JAVA_OPTS": "-Xmx3g"})
    last = run.rows[-1]
    # A level of a tenth the size still waits for the compiler, which would hide the growth.
    cheapest = min(run.rows, key=lambda row: row["solve_s"] / row["dofs"])
    costs = [1e6 * row["solve_s"] / row["dofs"] for row in (cheapest, last)]
    for row, cost in zip((cheapest, last), costs, strict=True):
        report(f"pulse: {row['dofs']:,.0f} dofs, {row['iterations']:.0f} steps, for each dof", cost, "us")
    report("pulse: growth of the cost for each dof", costs[1] / costs[0], "x", at_most=2)
    report("pulse: dofs in a heap of 3 GB", last["dofs"], at_least=500_000)


def table_2() -> None:
    """Each refines by its own rules, and stops at its first level above the size."""
    arguments = ["bump", "--space", "raviart-thomas", "--free-initial-flux"]
    peer("tets.py", arguments)  # compiles the forms
    theirs = peer("tets.py", [*arguments, "--max-dofs", TABLE_2_DOFS])
    ours = worldtube("examples/paper/table-2.toml", [*NO_FILES, SCHUR, f"adapt.max_dofs={TABLE_2_DOFS}"])
    for name, run in ("schur", ours), ("DOLFINx", theirs):
        row = run.rows[-1]
        report(f"Table 2: {name} to {row['dofs']:,.0f} dofs, J {row['J']:.2e}", run.seconds, "s")
        report(f"Table 2: {name}, the last solve", row["solve_s"], "s")
        report(f"Table 2: {name}, peak memory", run.peak_bytes / GIGABYTE, "GB")


if __name__ == "__main__":
    BENCHMARKS = {"bump": bump, "pulse": pulse, "table-2": table_2}
    for chosen in sys.argv[1:] or BENCHMARKS:
        BENCHMARKS.get(chosen, lambda: sys.exit(__doc__))()

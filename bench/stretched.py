#!/usr/bin/python3
"""Stretched cells against time stepping, bisection and DOLFINx at equal true errors, and what remeshing costs.

    bench/stretched.py [cost] [stepping] [bisection] [dolfinx]
"""
import functools
import math
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from harness import (MPI_ENVIRONMENT, NO_FILES, PEERS, ROOT, in_jvm, measure, median_runs, numbers, peer, report,
                     worldtube)

PULSE = "examples/pulse.toml"
FRONT = "src/test/resources/org/worldtube/app/hard/front.toml"
# Like the peers, bisection runs with no check, and is stopped from outside.
RACING = [*NO_FILES, "adapt.tolerance=0", "adapt.check=none"]
STRETCHED = "adapt.strategy=anisotropic"
# For each error, the cells a side and the steps that just reach it.
STEPPING = {1e-2: (40, 60), 1e-3: (80, 200), 1e-4: (180, 600)}
ERROR_SAMPLES = 20
# About the ratio of estimate to error: the share of the error at which the search for a tolerance begins.
FIRST_SHARE = {PULSE: 0.45, FRONT: 1}
MOST_TRIES = 8
# A rival that has taken so many times as long as we do is ended.
PATIENCE = 15
TIMED_OUT = 124


@functools.cache
def loosest(case, degree, error):
    """The settings with the loosest tolerance on the estimate whose study reaches the error, and its last row."""
    tolerance = FIRST_SHARE[case] * error
    for _ in range(MOST_TRIES):
        settings = [*NO_FILES, STRETCHED, "adapt.check=none", f"method.degree={degree}", f"adapt.tolerance={tolerance:.3g}"]
        last = worldtube(case, settings).rows[-1]
        if last["error"] <= error:
            return settings, last
        tolerance = min(0.9 * tolerance, last["estimate"] * error / last["error"])
    sys.exit(f"no tolerance takes {case} to {error} at degree {degree}")


def ours(case, degree, error, *more):
    """Like the time-stepping peer's grid, the tolerance is chosen with the exact solution in hand."""
    settings, row = loosest(case, degree, error)
    return row, lambda: worldtube(case, [*settings, *more])


def report_ours(name, degree, row, run):
    report(f"{name}: degree {degree}, {row['error']:.2g} at {row['dofs']:.0f} dofs", run.seconds, "s")


def our_seconds(name, case, error):
    """At degree 2. Like the rivals in these races, it measures its error at every level."""
    row, contender = ours(case, 2, error)
    run, = median_runs(contender)
    report_ours(name, 2, row, run)
    return run.seconds


def report_rival(name, last, error, seconds, our_time):
    """A rival that was ended short of the error would have taken longer."""
    reached = last["error"] <= error
    report(f"{name}, {'done' if reached else 'ended'} at {last['error']:.2g}, {last['dofs']:.0f} dofs", seconds, "s")
    report(f"{name}: times as fast{'' if reached else ', more than'}", seconds / our_time, at_least=10)


def stepping():
    """Neither side measures its error while it is timed."""
    for error, (cells, steps) in STEPPING.items():
        name, grid = f"pulse to {100 * error:g} %", ["pulse", "--cells", cells, cells, "--steps", steps]
        reached = peer("stepping.py", [*grid, "--error", "--every", steps // ERROR_SAMPLES], ranks=2).rows[0]
        report(f"{name}: time stepping's error, {reached['dofs']:.0f} dofs by {steps} steps", reached["error"],
               at_most=error)
        rows, contenders = zip(*(ours(PULSE, degree, error, "problem.exact=") for degree in (2, 3)))
        *runs, one = median_runs(*contenders, lambda: peer("stepping.py", grid))
        theirs = min(one.seconds, peer("stepping.py", grid, ranks=2).seconds)
        report(f"{name}: time stepping, the better of one rank and two", theirs, "s")
        for degree, row, run in zip((2, 3), rows, runs):
            report_ours(name, degree, row, run)
            report(f"{name}: degree {degree}, times as fast", theirs / run.seconds,
                   at_least=3 if (degree, error) == (2, 1e-4) else None)
            checked = worldtube(PULSE, [*NO_FILES, STRETCHED, f"method.degree={degree}", f"adapt.tolerance={error}"])
            report_ours(f"{name} as a checked tolerance", degree, checked.rows[-1], checked)


def bisection():
    """One run, which is ended as soon as its table shows the error."""
    name = "front to 1 %"
    our_time = our_seconds(name, FRONT, 0.01)
    sets = [word for setting in [*RACING, "adapt.max_dofs=20000000"] for word in ("--set", setting)]
    with tempfile.TemporaryDirectory() as folder:
        table, start = Path(folder) / "convergence.csv", time.perf_counter()
        with subprocess.Popen([ROOT / "worldtube", "run", ROOT / FRONT, "--out", folder, *sets],
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            last = {"error": math.inf, "dofs": 0}
            while last["error"] > 0.01 and process.poll() is None and time.perf_counter() < start + PATIENCE * our_time:
                time.sleep(0.1)
                last = [last, *numbers(table.read_text() if table.exists() else "")][-1]
            seconds = time.perf_counter() - start
            process.kill()
    if last["error"] > 0.01 and seconds < PATIENCE * our_time:
        sys.exit(f"bisection ended with {process.returncode}")
    report_rival(f"{name}: bisection", last, 0.01, seconds, our_time)


def dolfinx():
    """One run with each solver."""
    name = "pulse to 0.1 %"
    our_time = our_seconds(name, PULSE, 1e-3)
    for solver in ("mumps", "amg"):
        arguments = ["pulse", "--solver", solver, "--degree", 2]
        peer("tets.py", arguments, ranks=2)  # compiles the forms
        run = measure(["timeout", PATIENCE * our_time, "mpiexec", "-n", 2, "/usr/bin/python3", PEERS / "tets.py",
                       *arguments, "--error", 1e-3], MPI_ENVIRONMENT, allowed=(0, TIMED_OUT))
        report_rival(f"{name}: DOLFINx, {solver}", numbers(run.output)[-1], 1e-3, run.seconds, our_time)


def cost():
    """The pulse at degree 1, whose solves are the cheapest, up to a million cells; and at degree 2."""
    for degree, dofs, cells in ((1, 300_000, 900_000), (2, 150_000, 100_000)):
        rows = in_jvm("RemeshingCost", cells, PULSE, STRETCHED, "adapt.tolerance=0", "adapt.check=none", "problem.exact=",
                      f"method.degree={degree}", f"adapt.max_dofs={dofs}").rows
        name, solved = f"degree {degree}", rows[:-1]
        share = sum(row["remesh_s"] for row in solved) / sum(row["solve_s"] for row in solved)
        report(f"{name}: remeshing with its metric against the solves, to {solved[-1]['cells']:.0f} cells", share, "times", at_most=1)
        report(f"{name}: edges between 0.7 and 1.4, on the worst level", 100 * min(row["unit_edges"] for row in rows),
               "%", at_least=90)
        per_cell = {row["cells"]: 1e6 * row["remesh_s"] / row["cells"] for row in rows if row["cells"] >= 10_000}
        for cells, microseconds in per_cell.items():
            report(f"degree {degree}: remeshing to {cells:.0f} cells", microseconds, "us/cell")
        report(f"{name}: the last of these against the first", per_cell[max(per_cell)] / per_cell[min(per_cell)],
               "times", at_most=1.5)


if __name__ == "__main__":
    PARTS = {part.__name__: part for part in (cost, stepping, bisection, dolfinx)}
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()

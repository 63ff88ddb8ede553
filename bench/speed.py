#!/usr/bin/python3
"""Time to accuracy against DOLFINx with PETSc, and against plain time stepping.

    bench/speed.py [mumps | amg]   the peer's solver; MUMPS is the faster in all these races
"""
import sys

from harness import BISECTION, NO_FILES, UNCHECKED, in_jvm, median_runs, peer, report, worldtube

SOLVER = sys.argv[1] if len(sys.argv) > 1 else "mumps"
# The error to reach, the ratio to beat, and the example's starting bricks.
RACES = {"pulse": (0.01, 6, [6, 6, 3]), "bump": (0.02, 3, [6, 6, 3]), "layer": (0.01, 3, [6, 6, 4]),
         "rotation": (0.03, 3, [6, 6, 18])}
# The error to reach, a grid and step that just reach it, and the runs to take the median of.
STEPPING = {"release": (0.01, ["--cells", 400, 200, "--steps", 720], 1)}


def against_the_peer(ours, case, arguments, repeats=3):
    """Returns our median run and the peer's."""
    def tets(*words):
        return peer("tets.py", [case, "--solver", SOLVER, *words], ranks=2)

    tets(*arguments[:2])  # compiles the forms
    return median_runs(ours, lambda: tets(*arguments), repeats=repeats)


def race(case, error, ratio, cells):
    """Like the peer, we stop at the first level that reaches the error, and check nothing."""
    example = f"examples/{case}.toml"
    to_its_end = worldtube(example, [*BISECTION, f"adapt.tolerance={error / 2}"])
    level = next(row["level"] for row in to_its_end.rows if row["error"] <= error)
    ours, theirs = against_the_peer(lambda: worldtube(example, [*BISECTION, *UNCHECKED, f"adapt.levels={level:.0f}"]),
                                    case, ["--degree", 2, "--cells", *cells, "--error", error])
    last, peer_last = ours.rows[-1], theirs.rows[-1]
    report(f"{case}: error at {last['dofs']:.0f} dofs", last["error"], at_most=error)
    report(f"{case}: whole process", ours.seconds, "s")
    report(f"{case}: peak memory", ours.peak_bytes / 1e9, "GB", at_most=1 if case == "pulse" else None)
    report(f"{case}: peer with {SOLVER}, {peer_last['error']:.4f} at {peer_last['dofs']:.0f} dofs", theirs.seconds, "s")
    report(f"{case}: times as fast", theirs.seconds / ours.seconds, at_least=ratio)


def degree_one():
    def per_unknown(run):
        return run.rows[-1]["solve_s"] / run.rows[-1]["dofs"]

    settings = [*NO_FILES, "method.degree=1", "adapt.tolerance=0", "adapt.max_dofs=250000"]
    ours, theirs = against_the_peer(lambda: worldtube("examples/pulse.toml", settings), "pulse",
                                    ["--degree", 1, "--max-dofs", 250000], repeats=1)
    report(f"degree 1: solve at {ours.rows[-1]['dofs']:.0f} dofs", 1e6 * per_unknown(ours), "us/dof")
    report(f"degree 1: peer with {SOLVER} at {theirs.rows[-1]['dofs']:.0f} dofs", 1e6 * per_unknown(theirs), "us/dof")
    report("degree 1: times as fast", per_unknown(theirs) / per_unknown(ours), at_least=8)
    tied, tight = in_jvm("TightSolve", "examples/pulse.toml", *settings).rows[0].values()
    report("degree 1: error against a tight solve's on the same mesh", 100 * abs(tied / tight - 1), "%", at_most=5)


def stepping(case, error, grid, repeats):
    reached = peer("stepping.py", [case, *grid, "--error"]).rows[0]
    ours, *theirs = median_runs(lambda: worldtube(f"examples/{case}.toml", [*NO_FILES, f"adapt.tolerance={error}"]),
                                lambda: peer("stepping.py", [case, *grid]),
                                lambda: peer("stepping.py", [case, *grid], ranks=2), repeats=repeats)
    seconds = min(run.seconds for run in theirs)
    report(f"{case}: time stepping's error, {reached['dofs']:.0f} dofs by {reached['steps']:.0f} steps",
           reached["error"], at_most=error)
    report(f"{case}: our error at {ours.rows[-1]['dofs']:.0f} dofs", ours.rows[-1]["error"], at_most=error)
    report(f"{case}: time stepping, the better of one rank and two", seconds, "s")
    report(f"{case}: our whole process", ours.seconds, "s")
    report(f"{case}: times as fast as time stepping", seconds / ours.seconds)


if __name__ == "__main__":
    for name, terms in RACES.items():
        race(name, *terms)
    degree_one()
    for name, terms in STEPPING.items():
        stepping(name, *terms)

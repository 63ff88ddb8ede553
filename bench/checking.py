#!/usr/bin/python3
"""What checking the error costs, and how the solver's steps grow where slow modes need its coarse levels."""
from harness import BISECTION, UNCHECKED, median_runs, report, worldtube
from scaling import at

HARD = "src/test/resources/org/worldtube/app/hard"
# The case, its tolerance, and the runs to take the median of.
CHECKED = [("examples/pulse.toml", 0.01, 3), ("examples/layer.toml", 0.01, 3), ("examples/rotation.toml", 0.02, 3),
           ("examples/pulse.toml", 0.001, 1), (f"{HARD}/step.toml", 0.01, 1)]


def cost(case, tolerance, repeats):
    """The unchecked run goes to the level at which the checked one ends."""
    last = []

    def checked():
        run = worldtube(case, [*BISECTION, f"adapt.tolerance={tolerance}"])
        last.append(run.rows[-1])
        return run

    ours, plain = median_runs(
        checked, lambda: worldtube(case, [*BISECTION, *UNCHECKED, f"adapt.levels={last[0]['level']:.0f}"]), repeats=repeats)
    checks = sum(row["checked"] is not None for row in ours.rows)
    name = f"{case.split('/')[-1]} to {tolerance:g}, {last[0]['dofs']:.0f} dofs"
    report(f"{name}: {checks} checks, {ours.seconds:.1f} s against {plain.seconds:.1f} s", ours.seconds / plain.seconds,
           "times", at_most=1.4)
    report(f"{name}: peak memory against {plain.peak_bytes / 1e9:.2f} GB", ours.peak_bytes / plain.peak_bytes, "times", at_most=1.6)


def steps(case):
    run = worldtube(f"{HARD}/{case}.toml", [*BISECTION, *UNCHECKED, "domain.slabs=1", "adapt.max_dofs=200000"])
    first, last = run.rows[0], run.rows[-1]
    counts = [row["iterations"] for row in run.rows]
    report(f"{case}: most steps of a level, in {' '.join(f'{count:.0f}' for count in counts)}", max(counts), at_most=60)
    tenfold = at(10 * first["dofs"], run.rows, lambda row: row["iterations"])
    report(f"{case}: steps at ten times the first level's {first['dofs']:.0f} dofs", tenfold / counts[0], "times", at_most=2)
    report(f"{case}: its last solve", 1e6 * last["solve_s"] / last["dofs"], "us/dof")
    report(f"{case}: peak memory", run.peak_bytes / last["dofs"] / 1e3, "KB/dof")


if __name__ == "__main__":
    for terms in CHECKED:
        cost(*terms)
    steps("strip")
    steps("glazing")

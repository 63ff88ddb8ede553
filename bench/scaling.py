#!/usr/bin/python3
"""How time, iterations and memory grow with the unknowns, and what threads and refinement cost."""
import math

from harness import NO_FILES, in_jvm, median_runs, report, worldtube

SMALL, LARGE = 200_000, 2_000_000


def up_to(dofs, *settings):
    return ["adapt.strategy=dorfler", "domain.slabs=1", "adapt.tolerance=0", "adapt.levels=99", f"adapt.max_dofs={dofs}", *settings]


def at(dofs, rows, figure):
    """A figure at so many unknowns, interpolated in log-log between the two levels around them."""
    below, above = next(pair for pair in zip(rows, rows[1:]) if pair[1]["dofs"] >= dofs)
    share = math.log(dofs / below["dofs"]) / math.log(above["dofs"] / below["dofs"])
    return figure(below) ** (1 - share) * figure(above) ** share


def growth(case, degree):
    run = worldtube(f"examples/{case}.toml", up_to(LARGE, f"method.degree={degree}", *NO_FILES))
    name = f"{case} degree {degree}"
    for what, figure in (("us/dof", lambda row: 1e6 * row["solve_s"] / row["dofs"]),
                         ("iterations", lambda row: row["iterations"])):
        small, large = at(SMALL, run.rows, figure), at(LARGE, run.rows, figure)
        report(f"{name}: {what} {small:.3g} to {large:.3g}", large / small, "times", at_most=2)
    dofs = run.rows[-1]["dofs"]
    report(f"{name}: peak memory at {dofs:.0f} dofs", run.peak_bytes / dofs / 1e3, "KB/dof", at_most=degree + 1)


def threads_and_refinement():
    def pulse(threads):
        return lambda: worldtube("examples/pulse.toml", up_to(1_000_000, *NO_FILES), ["--threads", threads])

    one, two = median_runs(pulse(1), pulse(2))
    report(f"two threads against one, whole process to {two.rows[-1]['dofs']:.0f} dofs", one.seconds / two.seconds,
           "times", at_least=1.75)
    report("two threads against one, its last solve", one.rows[-1]["solve_s"] / two.rows[-1]["solve_s"], "times")
    differing = sum((a["cells"], a["J"]) != (b["cells"], b["J"]) for a, b in zip(one.rows, two.rows, strict=True))
    report("levels whose cells or J differ between one thread and two", differing, at_most=0)
    serial = in_jvm("SerialShare", "examples/pulse.toml", *up_to(1_000_000)).rows[0]
    report("the study's time outside parallel loops", 100 * serial["serial"], "%")
    report("and in the incomplete factors' loops, which have few parts", 100 * serial["factors"], "%")
    share = in_jvm("RefinementShare", "examples/pulse.toml", *up_to(1_000_000)).rows[0]
    report("marking and refinement", 100 * share["refining_s"] / share["study_s"], "%", at_most=10)


def five_million():
    run = worldtube("examples/pulse.toml", up_to(5_000_000, *NO_FILES))
    last = run.rows[-1]
    report(f"pulse to {last['dofs']:.0f} dofs, error {last['error']:.2g}: whole process", run.seconds, "s")
    report(f"its last solve, {last['iterations']:.0f} iterations", last["solve_s"], "s")
    report("its peak memory", run.peak_bytes / 1e9, "GB")


if __name__ == "__main__":
    growth("pulse", 1)
    growth("pulse", 2)
    growth("layer", 2)
    threads_and_refinement()
    five_million()

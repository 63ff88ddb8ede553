#!/usr/bin/python3
"""Long runs in time slabs: growth with the span in a small heap, time stepping beside it, and a day in which little happens."""
from harness import NO_FILES, median_runs, peer, report, worldtube

TIDES = "bench/cases/tides.toml"
DAY = "src/test/resources/org/worldtube/app/hard/day.toml"
SMALL_HEAP = {"WORLDTUBE_JAVA_OPTS": "-Xmx1g"}
# The cells along the channel and the steps a period that just reach the tolerance, by the number of periods.
STEPPING = {20: (64, 144), 200: (64, 136)}
TOLERANCE = 0.02


def tides():
    """One run each. Ours checks its error and measures the true one; the peer is timed without either."""
    seconds = {}
    for periods, (cells, steps) in STEPPING.items():
        run = worldtube(TIDES, [*NO_FILES, f"problem.end_time={periods}*P"], environment=SMALL_HEAP)
        last, name = run.rows[-1], f"{periods} periods in a heap of 1 GB"
        report(f"{name}: the error at {last['dofs']:.0f} dofs", last["error"], at_most=TOLERANCE)
        report(f"{name}: level 0", run.rows[0]["elapsed_s"], "s")
        report(f"{name}: the whole run", run.seconds, "s")
        report(f"{name}: peak memory", run.peak_bytes / 1e9, "GB")
        seconds[periods] = run.seconds
        grid = ["tides", "--periods", periods, "--cells", cells, 1, "--steps", steps * periods]
        report(f"{periods} periods: time stepping's error", peer("stepping.py", [*grid, "--error", "--every", 11]).rows[0]["error"],
               at_most=TOLERANCE)
        report(f"{periods} periods: time stepping", peer("stepping.py", grid).seconds, "s")
    report("ten times the span", seconds[200] / seconds[20], "times", at_most=15)


def day():
    """With the default output, as a user would run it."""
    stretched = ["adapt.strategy=anisotropic"]
    whole, start = median_runs(lambda: worldtube(DAY, stretched), lambda: worldtube(DAY, [*stretched, "problem.end_time=400"]))
    report("day: the whole day", whole.seconds, "s")
    report("day: ended at t = 400", start.seconds, "s")
    report("day: the one against the other", whole.seconds / start.seconds, "times", at_most=3)


if __name__ == "__main__":
    day()
    tides()

#!/usr/bin/python3
"""Checked runs with default settings against an earlier commit, and against time stepping; with file output off.

    bench/release.py [COMMIT]
"""
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from harness import NO_FILES, ROOT, Run, measure, median_runs, numbers, peer, report
from slabs import STEPPING as TIDES_GRIDS
from stretched import STEPPING as PULSE_GRIDS

STRETCHED = "adapt.strategy=anisotropic"
TIDES, PULSE = "bench/cases/tides.toml", "examples/pulse.toml"
# The case, its tolerance, further settings, and the ratio to beat.
RACES = [(TIDES, 0.02, [], 4), ("examples/rotation.toml", 0.02, [], 2.5), ("examples/bump.toml", 0.01, [], 2),
         ("examples/coast.toml", 0.01, [], 1.7), (PULSE, 0.001, [STRETCHED], 1.6)]
# Two errors this close count as equal.
SLACK = 1.05


def contender(checkout: Path, case: str, tolerance: float, settings: list[str]) -> Callable[[], Run]:
    def run() -> Run:
        with tempfile.TemporaryDirectory() as folder:
            overrides = [*NO_FILES, f"adapt.tolerance={tolerance:.3g}", *settings]
            words = [word for each in overrides for word in ("--set", each)]
            done = measure([checkout / "worldtube", "run", ROOT / case, "--out", folder, *words])
            done.rows = numbers((Path(folder) / "convergence.csv").read_text())
            return done
    return run


def error_of(run: Run) -> float:
    """The true error, or for lack of an exact solution the checked one."""
    return float(run.rows[-1].get("error") or run.rows[-1]["checked"])


def race(earlier: Path, case: str, tolerance: float, settings: list[str], ratio: float) -> None:
    """Where the same tolerance leaves us a greater error, ours is tightened to that one's checked error."""
    name = f"{Path(case).stem} to {100 * tolerance:g} %"
    theirs, ours = median_runs(*(contender(each, case, tolerance, settings) for each in (earlier, ROOT)))
    report(f"{name}: before, {error_of(theirs):.2g}", theirs.seconds, "s")
    report(f"{name}: now, {error_of(ours):.2g}", ours.seconds, "s")
    if error_of(ours) > SLACK * error_of(theirs):
        report(f"{name}: times as fast to the same tolerance", theirs.seconds / ours.seconds)
        ours = contender(ROOT, case, SLACK * theirs.rows[-1]["checked"], settings)()
        report(f"{name}: now, tightened to {error_of(ours):.2g}, one run", ours.seconds, "s")
    report(f"{name}: times as fast", theirs.seconds / ours.seconds, at_least=ratio)


def against_stepping(name: str, run: Callable[[], Run], grid: list[object], ratio: float | None) -> None:
    """The peer's grid just reaches our tolerance; it checks nothing."""
    ours, *theirs = median_runs(run, lambda: peer("stepping.py", grid), lambda: peer("stepping.py", grid, ranks=2))
    seconds = min(each.seconds for each in theirs)
    report(f"{name}: time stepping, the better of one rank and two", seconds, "s")
    report(f"{name}: checked, {ours.rows[-1]['checked']:.2g}", ours.seconds, "s")
    report(f"{name}: times as fast as time stepping", seconds / ours.seconds, at_least=ratio)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["git", "clone", "-q", ROOT, folder], check=True)
        subprocess.run(["git", "-C", folder, "checkout", "-q", sys.argv[1] if sys.argv[1:] else "e7fd050"], check=True)
        measure([Path(folder) / "worldtube", "--version"])
        for terms in RACES:
            race(Path(folder), *terms)
    for (error, (cells, steps)), ratio in zip(PULSE_GRIDS.items(), (None, 1, 3), strict=True):
        against_stepping(f"pulse to {100 * error:g} %", contender(ROOT, PULSE, error, [STRETCHED, "problem.exact="]),
                         ["pulse", "--cells", cells, cells, "--steps", steps], ratio)
    cells, steps = TIDES_GRIDS[20]
    against_stepping("tides to 2 %", contender(ROOT, TIDES, 0.02, ["problem.exact="]),
                     ["tides", "--periods", 20, "--cells", cells, 1, "--steps", 20 * steps], None)


if __name__ == "__main__":
    main()

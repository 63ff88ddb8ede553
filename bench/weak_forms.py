#!/usr/bin/python3
"""A user's own weak form, beside DOLFINx on two ranks: assembly, growth with the size, and the adaptive Fichera."""
import math
import os
import shutil
import tempfile
from itertools import pairwise

from harness import ROOT, Run, in_jvm, measure, median_runs, numbers, peer, report

BRICKS = 50
TENTH_BRICKS = 23
ERROR = 7.5e-4
RANKS = 2
# Linear growth, with room for the caches.
MOST_GROWTH = 1.3
EXAMPLES = ROOT / "examples" / "library"


def assembly_seconds(run: Run) -> float:
    return run.rows[0]["space_s"] + run.rows[0]["forms_s"]


def assembly() -> None:
    """The numbering, the matrix with its pattern, and the load. Java starts cold; the peer's forms are compiled."""
    peer("poisson.py", ["--bricks", 2], RANKS)
    small, ours, theirs = median_runs(lambda: in_jvm("PoissonCube", TENTH_BRICKS),
                                      lambda: in_jvm("PoissonCube", BRICKS),
                                      lambda: peer("poisson.py", ["--bricks", BRICKS], RANKS))
    if not math.isclose(ours.rows[0]["trace"], theirs.rows[0]["trace"], rel_tol=1e-9):
        raise SystemExit("the two matrices have different traces")
    for name, run in ("Worldtube", ours), ("DOLFINx", theirs):
        report(f"assembly, {run.rows[0]['dofs']:,.0f} dofs: {name}", assembly_seconds(run), "s")
    report("assembly: speed-up", assembly_seconds(theirs) / assembly_seconds(ours), "x", at_least=1)
    growth = ours.rows[0]["dofs"] / small.rows[0]["dofs"]
    times = [assembly_seconds(run) + run.rows[0]["solve_s"] for run in (small, ours)]
    report(f"assembly and solve, {growth:.1f} times the size: time for each unknown", times[1] / times[0] / growth,
           "x", at_most=MOST_GROWTH)
    report("the same: peak memory for each unknown", ours.peak_bytes / small.peak_bytes / growth, "x",
           at_most=MOST_GROWTH)
    report(f"the same: steps of CG, from {small.rows[0]['iterations']:.0f}", ours.rows[0]["iterations"])


def example() -> Run:
    """The class Fichera itself, without VTU files."""
    libraries = ROOT / "bench" / "target" / "lib" / "*"
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(EXAMPLES / "fichera.msh", folder)
        measure(["javac", "-proc:none", "-encoding", "UTF-8", "-d", folder, "-cp", libraries,
                 EXAMPLES / "src/main/java/org/example/Fichera.java"])
        os.chdir(folder)
        run = measure(["java", f"@{ROOT}/src/main/dist/lib/jvm.options", "-cp", f".:{libraries}",
                       "org.example.Fichera", ERROR])
        with open("results/fichera/convergence.csv") as table:
            run.rows = numbers(table.read())
        os.chdir(ROOT)
    return run


def seconds_to(run: Run, error: float) -> float:
    """Of the whole process, interpolated between levels: neither program pays for where its levels fall."""
    before, after = next(pair for pair in pairwise(run.rows) if pair[1]["error"] < error)
    share = math.log(before["error"] / error) / math.log(before["error"] / after["error"])
    overhead = run.seconds - run.rows[-1]["elapsed_s"]
    return overhead + before["elapsed_s"] ** (1 - share) * after["elapsed_s"] ** share


def fichera() -> None:
    peer("poisson.py", ["--error", 0.5], RANKS)
    ours, theirs = example(), peer("poisson.py", ["--error", ERROR], RANKS)
    for name, run in ("Worldtube", ours), ("DOLFINx", theirs):
        last = run.rows[-1]
        report(f"Fichera: {name} to {last['error']:.2e}, with {last['dofs']:,.0f} dofs", run.seconds, "s")
        report(f"Fichera: {name} to {ERROR:.2e}", seconds_to(run, ERROR), "s")
    report("Fichera: speed-up", seconds_to(theirs, ERROR) / seconds_to(ours, ERROR), "x", at_least=3)


if __name__ == "__main__":
    assembly()
    fichera()

#!/usr/bin/env python3
"""PETSc against the embedded solver. Needs Linux, for /proc.

    bench/petsc.py [memory [DEGREE]]   peak memory of the JVM and of a rank at a million unknowns
    bench/petsc.py cases [NAME...]     examples to their end on two ranks; by default the six with a box
"""
import os
import sys
import tempfile
import threading
from collections import Counter
from contextlib import suppress
from pathlib import Path

from harness import MPI_ENVIRONMENT, NO_FILES, UNCHECKED, report, worldtube

OVERSUBSCRIBED = {**MPI_ENVIRONMENT, "OMPI_MCA_rmaps_base_oversubscribe": "1", "OMPI_MCA_mpi_yield_when_idle": "1",
                  "OMPI_MCA_hwloc_base_binding_policy": "none", "HWLOC_COMPONENTS": "-gl"}
MILLION_CELLS = {1: "[60,60,30]", 2: "[38,38,20]", 3: "[28,28,14]"}
MEGABYTE = 1e6


def descendants():
    """The /proc status of every process below this one."""
    statuses = []
    for file in Path("/proc").glob("[0-9]*/status"):
        with suppress(OSError):  # The process has just ended.
            statuses.append({key: text.strip() for key, _, text in
                             (line.partition(":") for line in file.read_text().splitlines())})
    family = [{"Pid": str(os.getpid())}]
    for parent in family:
        family += [status for status in statuses if status["PPid"] == parent["Pid"]]
    return family[1:]


def watch(scratch, peaks, done):
    """Keeps the largest resident peak of each program, and the largest size of the scratch files."""
    while not done.wait(0.1):
        with suppress(OSError):  # A process or the folder has just gone.
            for status in descendants():
                peaks[status["Name"]] = max(peaks[status["Name"]], 1024 * int(status.get("VmHWM", "0").split()[0]))
            peaks["scratch"] = max(peaks["scratch"], sum(file.stat().st_size for file in Path(scratch).glob("*/*")))


def solve(case, settings, ranks):
    """Runs a case on PETSc, or on the embedded solver for 0 ranks; returns its table and the peaks."""
    peaks, done = Counter(), threading.Event()
    with tempfile.TemporaryDirectory() as scratch:
        solver = ["solver.kind=petsc", f"solver.ranks={ranks}", f"solver.scratch='{scratch}'"] if ranks else []
        watcher = threading.Thread(target=watch, args=(scratch, peaks, done))
        watcher.start()
        try:
            run = worldtube(f"examples/{case}.toml", [*NO_FILES, *settings, *solver], environment=OVERSUBSCRIBED)
        finally:
            done.set()
            watcher.join()
    return run.rows, peaks


def memory(degree="2"):
    # Memory does not depend on the number of steps, so a loose tolerance will do.
    settings = [*UNCHECKED, f"method.degree={degree}", "adapt.levels=0", "solver.tolerance=1e-3"]
    _, idle = solve("pulse", [*settings, "domain.cells=[1,1,1]"], 1)
    report("a rank with next to no unknowns", idle["worldtube-petsc"] / MEGABYTE, "MB")
    peaks = {}
    for ranks in (0, 1, 4):
        (row,), peaks[ranks] = solve("pulse", [*settings, f"domain.cells={MILLION_CELLS[int(degree)]}"], ranks)
        title = f"{row['dofs']:.0f} dofs, " + (f"PETSc on {ranks}" if ranks else "embedded")
        report(f"{title}: JVM", peaks[ranks]["java"] / MEGABYTE, "MB")
        if ranks:
            rank = peaks[ranks]["worldtube-petsc"]
            report(f"{title}: largest rank", rank / MEGABYTE, "MB")
            report(f"{title}: a rank's memory for each of its unknowns",
                   (rank - idle["worldtube-petsc"]) * ranks / row["dofs"], "B")
            report(f"{title}: scratch files for each unknown", peaks[ranks]["scratch"] / row["dofs"], "B")
    report("largest rank of 4 / the rank of 1", peaks[4]["worldtube-petsc"] / peaks[1]["worldtube-petsc"], at_most=0.4)
    report("JVM with PETSc / JVM of the embedded solve", max(peaks[1]["java"], peaks[4]["java"]) / peaks[0]["java"],
           at_most=0.5)


def cases(*names):
    for case in names or ("smooth", "heat", "layer", "bump", "pulse", "rotation"):
        embedded, _ = solve(case, ["solver.tolerance=1e-9"], 0)
        petsc, _ = solve(case, [], 2)
        title = f"{case}, {len(petsc)} levels to {petsc[-1]['dofs']:.0f} dofs"
        report(f"{title}: most iterations", max(row["iterations"] for row in petsc))
        gaps = [abs(ours["J"] / theirs["J"] - 1) for ours, theirs in zip(petsc, embedded, strict=True)]
        report(f"{title}: largest gap to the embedded J", 100 * max(gaps), "%", at_most=0.1)


if __name__ == "__main__":
    command, *arguments = sys.argv[1:] or ["memory"]
    if command not in ("memory", "cases"):
        sys.exit(__doc__)
    (memory if command == "memory" else cases)(*arguments)

"""What every benchmark shares: timing a whole process, reading its table, and reporting against a target."""
import csv
import io
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PEERS = ROOT / "bench" / "peers"
NO_FILES = ["output.vtu=none", "output.frames=0", "output.report=false", "output.maps=false"]
BISECTION = [*NO_FILES, "adapt.strategy=dorfler"]
UNCHECKED = ["adapt.check=none", "adapt.tolerance=0"]
# Open MPI refuses root, and the peers must not start BLAS threads beside their ranks.
MPI_ENVIRONMENT = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1", "OMP_NUM_THREADS": "1",
                   "OPENBLAS_NUM_THREADS": "1", "OMPI_MCA_btl": "self,vader", "OMPI_MCA_oob_tcp_if_include": "lo"}


@dataclass
class Run:
    """One finished process: its wall time, the peak resident memory of its largest process, and its table."""
    seconds: float
    peak_bytes: int
    output: str
    rows: list


def measure(command, environment=None, allowed=(0,)):
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], stdin=subprocess.DEVNULL, stdout=out,
                                   stderr=errors, env={**os.environ, **(environment or {})})
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        errors.seek(0)
        if process.returncode not in allowed:
            sys.exit(f"{' '.join(process.args)} ended with {process.returncode}:\n{errors.read()}")
        return Run(seconds, usage.ru_maxrss * 1024, out.read(), [])


def worldtube(case, settings=(), options=(), environment=None):
    """Runs a case, given relative to the project's root, in a scratch folder; rows are its convergence.csv."""
    with tempfile.TemporaryDirectory() as folder:
        sets = [word for setting in settings for word in ("--set", setting)]
        run = measure([ROOT / "worldtube", "run", ROOT / case, "--out", folder, *sets, *options], environment, (0, 3))
        run.rows = numbers((Path(folder) / "convergence.csv").read_text())
        return run


def peer(script, arguments, ranks=0):
    """Runs a script of bench/peers, under MPI if ranks are given; rows are the CSV that it prints."""
    launcher = ["mpiexec", "-n", ranks] if ranks else []
    run = measure([*launcher, "/usr/bin/python3", PEERS / script, *arguments], MPI_ENVIRONMENT if ranks else None)
    run.rows = numbers(run.output)
    return run


def in_jvm(main_class, *arguments):
    """Runs a class of the bench module with the launcher's JVM options; rows are the CSV that it prints."""
    os.chdir(ROOT)
    run = measure(["java", "@src/main/dist/lib/jvm.options", "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED", "-cp", "bench/target/bench.jar:bench/target/lib/*",
                   f"org.worldtube.bench.{main_class}", *arguments], {"OPENBLAS_NUM_THREADS": "1"})
    run.rows = numbers(run.output)
    return run


def numbers(table):
    def number(text):
        try:
            return float(text)
        except ValueError:
            return text or None
    return [{key: number(text) for key, text in row.items()} for row in csv.DictReader(io.StringIO(table))]


def median_runs(*contenders, repeats=3):
    """Calls the contenders in turn, so that drift hits all alike; returns each one's run of median time."""
    rounds = [[contender() for contender in contenders] for _ in range(int(os.environ.get("ROUNDS", repeats)))]
    medians = [statistics.median_low(run.seconds for run in runs) for runs in zip(*rounds)]
    return [next(run for run in runs if run.seconds == median) for runs, median in zip(zip(*rounds), medians)]


def report(what, value, unit="", at_least=None, at_most=None):
    """Prints one figure, beside its target if it has one."""
    verdict = ""
    if at_least is not None:
        verdict = f"target >= {at_least:g}: {'met' if value >= at_least else 'MISSED'}"
    if at_most is not None:
        verdict = f"target <= {at_most:g}: {'met' if value <= at_most else 'MISSED'}"
    print(f"{what:<68} {value:>10.4g} {unit:<8} {verdict}".rstrip(), flush=True)

#!/usr/bin/python3
"""Runs seeded problems with exact answers, and judges the answers and their error bars. WORLDTUBE names the command."""
import argparse
import json
import math
import os
import resource
import shlex
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from answer_problems import Problem, problem
from harness import ROOT, measure, numbers, report

COMMAND = shlex.split(os.environ.get("WORLDTUBE", "")) or [str(ROOT / "worldtube")]
KINDS = ["peak", "dose", "arrival", "time_above"]
# The exact answers agree with independent solutions to this, so a narrower bar cannot be judged.
EXACT_TO = 5e-5
TOLERANCE, BARS, SECONDS = 0.03, 3, 30


@dataclass
class Miss:
    """The error of one answer, over its scale and over its bar."""
    probe: str
    kind: str
    relative: float
    bars: float

    def badness(self) -> float:
        """Above 1 if the answer is wrong."""
        return min(self.relative / TOLERANCE, self.bars / BARS)

    def __str__(self) -> str:
        return f"{self.probe}.{self.kind} off by {100 * self.relative:.3g} %, {self.bars:.3g} bars"


@dataclass
class Outcome:
    name: str
    status: int
    seconds: float
    misses: list[Miss]


def judge(exact: Problem, computed: dict) -> Iterator[Miss]:
    greatest = {kind: max(abs(right.get(kind) or 0) for right in exact.probes.values()) for kind in KINDS}
    for probe, right in exact.probes.items():
        ours, size = computed[probe], {kind: abs(right.get(kind) or 0) for kind in KINDS}
        peak = max(size["peak"], exact.threshold or 0, greatest["peak"] / 1000)
        dose = max(greatest["dose"] / 1000, size["dose"] * peak / (size["peak"] or peak))
        scales = size | {"peak": peak, "dose": dose}
        arrivals = sum(answers.get("arrival") is not None for answers in (right, ours))
        rows = [(kind, abs(ours[kind] - right[kind]), kind) for kind in KINDS[:4 if arrivals == 2 else 2]
                if kind in right]
        if arrivals == 1:  # Only a peak that may lie on either side of the threshold excuses this.
            rows.append(("crossing", abs(size["peak"] - (exact.threshold or 0)), "peak"))
        for kind, error, like in rows:
            bar = ours.get(f"{like}_error") or 0
            yield Miss(probe, kind, error / scales[like], error / max(bar, EXACT_TO * scales[like]))


def run(exact: Problem, folder: Path, limit: int, further: list[str]) -> Outcome:
    case, out, log = folder / f"{exact.name}.toml", folder / exact.name, folder / f"{exact.name}.log"
    case.write_text(exact.case)
    with log.open("w") as text:
        process = subprocess.Popen([*COMMAND, "run", str(case), "--out", str(out), *further],
                                   stdin=subprocess.DEVNULL, stdout=text, stderr=text)
    resource.prlimit(process.pid, resource.RLIMIT_CPU, (limit, limit))
    _, ending, usage = os.wait4(process.pid, 0)
    status = process.returncode = os.waitstatus_to_exitcode(ending)
    seconds, table = usage.ru_utime + usage.ru_stime, out / "convergence.csv"
    levels = numbers(table.read_text()) if table.exists() else []
    misses = list(judge(exact, json.loads((out / "summary.json").read_text())["probes"])) if status in (0, 3) else []
    ended = "killed" if status == -signal.SIGKILL else log.read_text().strip().rpartition("\n")[2]
    worst = max(misses, key=Miss.badness, default=ended)
    print(f"{exact.name:<20} exit {status:>2} {seconds:5.1f} s {len(levels):3} levels "
          f"{levels[-1]['dofs'] if levels else 0:8.0f} unknowns  {worst}\n", end="", flush=True)
    return Outcome(exact.name, status, seconds, misses)


def summarize(outcomes: list[Outcome]) -> bool:
    """Returns whether all runs ended in order, and none with a wrong answer and exit 0."""
    statuses, ended = [each.status for each in outcomes], [each for each in outcomes if each.status in (0, 3)]
    wrong = [each for each in ended if each.status == 0 and any(miss.badness() > 1 for miss in each.misses)]
    for what, status in [("exit 0", 0), ("exit 3", 3), ("killed", -signal.SIGKILL)]:
        report(what, statuses.count(status))
    report("any other end", len(outcomes) - len(ended) - statuses.count(-signal.SIGKILL), at_most=0)
    report(f"exit 0 or 3 within {SECONDS} s of CPU", sum(each.seconds <= SECONDS for each in ended),
           at_least=math.ceil(9 * len(outcomes) / 10))
    report(f"exit 0, but off by both {100 * TOLERANCE:g} % and {BARS} bars", len(wrong), at_most=0)
    for each in wrong:
        print(f"  {each.name}: {'; '.join(str(miss) for miss in each.misses if miss.badness() > 1)}")
    print(f"{'error over bar':<16}{'answers':>9}{'10 %':>9}{'50 %':>9}{'90 %':>9}{'99 %':>9}{'maximum':>9}")
    for kind in KINDS:
        if bars := [miss.bars for each in ended for miss in each.misses if miss.kind == kind]:
            quantiles = np.quantile(bars, [0.1, 0.5, 0.9, 0.99, 1], method="higher")
            print(f"{kind:<16}{len(bars):9}" + "".join(f"{value:9.2g}" for value in quantiles))
    return not wrong and len(ended) == len(outcomes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=2027)
    parser.add_argument("--count", type=int, default=20)
    parser.add_argument("--first", type=int, default=0, help="the number of the first problem")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--cpu-limit", type=int, default=60, metavar="SECONDS")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the cases, logs and results here")
    parser.add_argument("--write", type=Path, metavar="DIR", help="only write the cases and right.json")
    parser.add_argument("further", nargs="*", help="after --, arguments of worldtube run")
    options = parser.parse_args()
    chosen = range(options.first, options.first + options.count)
    if options.write:
        options.write.mkdir(parents=True, exist_ok=True)
        problems = [problem(options.seed, number) for number in chosen]
        for each in problems:
            (options.write / f"{each.name}.toml").write_text(each.case)
        right = {each.name: {"probes": each.probes} for each in problems}
        (options.write / "right.json").write_text(json.dumps(right, indent=1) + "\n")
        return
    measure([*COMMAND, "--version"])  # A first call may build, which is no problem's time.

    def attempt(number: int) -> Outcome:
        with tempfile.TemporaryDirectory() as scratch:
            folder = options.keep or Path(scratch)
            folder.mkdir(parents=True, exist_ok=True)
            return run(problem(options.seed, number), folder, options.cpu_limit, options.further)

    with ThreadPoolExecutor(options.jobs) as pool:
        sys.exit(0 if summarize(list(pool.map(attempt, chosen))) else 1)


if __name__ == "__main__":
    main()

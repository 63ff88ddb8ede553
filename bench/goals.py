#!/usr/bin/python3
"""Refining for the answers, against tightening the field's tolerance until they are right; with file output off."""

import json
import statistics
import tempfile
from pathlib import Path

from harness import NO_FILES, ROOT, in_jvm, measure, report

CASES = ROOT / "src/test/resources/org/worldtube/app/answers"
RIGHT = json.loads((CASES / "right.json").read_text())
TARGET = 0.02
TOLERANCES = [0.5, 0.3, 0.2, 0.15, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 0.0005, 0.0002]


def attempt(name: str, *settings: str) -> tuple[float, float]:
    """The seconds, and the greatest relative error of an answer."""
    with tempfile.TemporaryDirectory() as folder:
        words = [word for each in (*NO_FILES, "adapt.strategy=anisotropic", *settings) for word in ("--set", each)]
        run = measure([ROOT / "worldtube", "run", CASES / f"{name}.toml", "--out", folder, *words], allowed=(0, 3))
        found = json.loads((Path(folder) / "summary.json").read_text())["probes"]
    errors = [abs((found[probe][kind] or 0) / value - 1)
              for probe, right in RIGHT[name]["probes"].items() for kind, value in right.items()]
    return run.seconds, max(errors)


def compare(name: str) -> None:
    seconds, error = attempt(name, "adapt.goal=answers")
    report(f"{name}: for the answers, which are {100 * error:.2f} % off", seconds, "s")
    for tolerance in TOLERANCES:
        by_field, error = attempt(name, "adapt.goal=field", f"adapt.tolerance={tolerance}")
        if error < TARGET:
            break
    report(f"{name}: for the field, to {tolerance:g}; they are {100 * error:.2f} % off", by_field, "s")
    report(f"{name}: the first over the second", seconds / by_field, "x", at_most=1 / 3)
    rows = in_jvm("AdjointCost", CASES / f"{name}.toml").rows
    added = statistics.median(row["answers"] / row["field"] - 1 for row in rows)
    report(f"{name}: what the goal adds to a level's solve and estimate", 100 * added, "%", at_most=35)


if __name__ == "__main__":
    compare("twin")
    compare("tidal-outfall")

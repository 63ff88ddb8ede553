#!/usr/bin/env python3
"""What a run pays for its input: start-up, and expressions against hand-written Java."""
from harness import NO_FILES, ROOT, UNCHECKED, in_jvm, measure, median_runs, report, worldtube


def smallest_run():
    return worldtube("examples/pulse.toml", [*NO_FILES, "domain.cells=[1,1,1]", "problem.initial=x", "problem.exact=x",
                                             *UNCHECKED, "adapt.levels=0"])


def main():
    smallest_run()  # builds the project if need be
    version, smallest = median_runs(lambda: measure([ROOT / "worldtube", "--version"]), smallest_run, repeats=7)
    report("worldtube --version", version.seconds, "s")
    report("worldtube run on one brick", smallest.seconds, "s")
    kernel = in_jvm("ExpressionSpeed")
    parsed, written = kernel.rows[0].values()
    report("the pulse as an expression", parsed, "ns")
    report("the pulse as an expression, over hand-written Java", parsed / written, "times", at_most=1.2)


if __name__ == "__main__":
    main()

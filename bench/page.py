"""What the report adds to large runs, and its size. A finished study is resumed, with and without its report."""
import tempfile
from pathlib import Path

import harness

CASES = {
    "pulse, bisected": ("pulse", ["adapt.strategy=dorfler", "adapt.max_dofs=350000"]),
    "pulse in 100 slabs": ("pulse", ["domain.slabs=100", "adapt.levels=2"]),
    "Smith and Hutton, steady": ("smith-hutton", ["adapt.max_dofs=100000"]),
}


def main():
    for name, (example, settings) in CASES.items():
        with tempfile.TemporaryDirectory() as folder:
            def run(page, *options):
                every = [*settings, *harness.UNCHECKED, "output.vtu=none", "output.frames=0", f"output.report={page}"]
                sets = [word for setting in every for word in ("--set", setting)]
                case = harness.ROOT / "examples" / f"{example}.toml"
                return harness.measure([harness.ROOT / "worldtube", "run", case, "--out", folder, *sets, *options])

            solving = run("false")
            without, full = harness.median_runs(lambda: run("false", "--resume"), lambda: run("true", "--resume"))
            seconds = full.seconds - without.seconds
            harness.report(f"{name}: the report", seconds, "s")
            harness.report(f"{name}: its share of the run", 100 * seconds / (solving.seconds + seconds), "%", at_most=10)
            harness.report(f"{name}: its size", (Path(folder) / "report.html").stat().st_size / 1e6, "MB", at_most=5)


if __name__ == "__main__":
    main()

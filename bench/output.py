"""What the default output adds to a large run."""
import harness

LARGE = ["adapt.tolerance=0", "adapt.max_dofs=1300000"]


def outside_the_solver(run):
    """The solver's time is the same work in both runs, and its noise would drown the difference."""
    return run.seconds - sum(row["solve_s"] for row in run.rows)


def answers():
    """Stretched cells make the run short and the maps' lines long, so this is where the answers weigh most."""
    settings = ["adapt.tolerance=0.002", "output.probes=", "output.threshold=", "output.bounds="]
    bare = harness.worldtube("examples/release.toml", settings + harness.NO_FILES)
    full = harness.worldtube("examples/release.toml", settings[:1])
    seconds = (full.seconds - full.rows[-1]["elapsed_s"]) - (bare.seconds - bare.rows[-1]["elapsed_s"])
    name = f"release, stretched, to {full.rows[-1]['dofs']:.0f} dofs"
    harness.report(f"{name}: answers, frames and report", seconds, "s")
    harness.report(f"{name}: their share of the run", 100 * seconds / full.seconds, "%", at_most=15)


def main():
    for degree in (1, 2):
        settings = [*LARGE, f"method.degree={degree}"]
        bare = harness.worldtube("examples/pulse.toml", settings + harness.NO_FILES)
        full = harness.worldtube("examples/pulse.toml", settings)
        seconds = outside_the_solver(full) - outside_the_solver(bare)
        name = f"pulse, degree {degree}, to {full.rows[-1]['dofs']:.0f} dofs"
        harness.report(f"{name}: levels, frames, maps and report", seconds, "s")
        harness.report(f"{name}: their share of the run", 100 * seconds / full.seconds, "%", at_most=15)
        harness.report(f"{name}: peak memory with them over without", full.peak_bytes / bare.peak_bytes)
    answers()


if __name__ == "__main__":
    main()

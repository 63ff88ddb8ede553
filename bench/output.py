"""What the default output adds to a large run."""
import harness

LARGE = ["adapt.tolerance=0", "adapt.max_dofs=1300000"]


def outside_the_solver(run):
    """The solver's time is the same work in both runs, and its noise would drown the difference."""
    return run.seconds - sum(row["solve_s"] for row in run.rows)


def after_the_last_level(name, case, settings, questions=()):
    """Stretched cells and slabs make the maps' lines long for the size of the run, so there the answers weigh most."""
    bare = harness.worldtube(case, [*settings, *(f"output.{key}=" for key in questions), *harness.NO_FILES])
    full = harness.worldtube(case, settings)
    seconds = (full.seconds - full.rows[-1]["elapsed_s"]) - (bare.seconds - bare.rows[-1]["elapsed_s"])
    name += f", to {full.rows[-1]['dofs']:.0f} dofs"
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
    for tolerance in (0.002, 0.0005):
        after_the_last_level("release, stretched", "examples/release.toml", [f"adapt.tolerance={tolerance}"],
                             ["probes", "threshold", "bounds"])
    after_the_last_level("tides, in slabs", "bench/cases/tides.toml", [])


if __name__ == "__main__":
    main()

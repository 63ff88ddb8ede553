#!/usr/bin/python3
"""From a GeoJSON coast to its starting mesh, and the bundled spill. Times are of whole processes."""
import json
import re
import tempfile
from pathlib import Path

import numpy as np

from harness import NO_FILES, ROOT, measure, median_runs, report, worldtube

VERTICES = (25_000, 100_000, 400_000)
CASE = """
problem = {{ end_time = 86400, diffusion = 10, velocity = [0.1, 0], form = "advective" }}
release.spill = {{ at = [4.6, 50], radius = 500, mass = 1 }}
domain.file = "{}"
"""


def write(folder, vertices):
    """A lake 140 km wide with bays of every size, and 900 islets."""
    random = np.random.default_rng(1)
    waves = np.arange(1, vertices // 2 + 1)
    phases = np.exp(2j * np.pi * random.random(len(waves)))
    bays = np.fft.irfft(np.r_[0, phases / waves**1.8], vertices)
    radius, turn = 1 + 0.15 * bays / bays.std(), np.linspace(0, 2 * np.pi, vertices, endpoint=False)
    rings = [np.round(np.c_[5 + radius * np.cos(turn), 50 + 0.6 * radius * np.sin(turn)], 8).tolist()]
    for x in np.linspace(4.7, 5.3, 30):
        for y in np.linspace(49.82, 50.18, 30):
            side = random.uniform(1e-4, 3e-3)
            rings.append([[x, y], [x + side, y], [x + side, y + side], [x, y + side]])
    coast = Path(folder) / f"{vertices}.geojson"
    coast.write_text(json.dumps({"type": "Polygon", "coordinates": [ring + ring[:1] for ring in rings]}))
    case = coast.with_suffix(".toml")
    case.write_text(CASE.format(coast.name))
    return case


def main():
    measure([ROOT / "worldtube", "--version"])
    with tempfile.TemporaryDirectory() as folder:
        cases = [write(folder, vertices) for vertices in VERTICES]
        runs = median_runs(*[lambda case=case: measure([ROOT / "worldtube", "check", case]) for case in cases])
    for vertices, run in zip(VERTICES, runs):
        report(f"check of a coast of {vertices} vertices", run.seconds, "s")
        report("  tetrahedra of level 0", int(re.search(r"(\d+) tetrahedra", run.output)[1]))
    (spill,) = median_runs(lambda: worldtube("examples/coast.toml", NO_FILES))
    report("examples/coast.toml, to its tolerance", spill.seconds, "s")
    report("  unknowns", spill.rows[-1]["dofs"])


if __name__ == "__main__":
    main()

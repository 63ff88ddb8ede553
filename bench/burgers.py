#!/usr/bin/python3
"""A shock of Burgers' equation on stretched cells, beside time stepping in DOLFINx at equal errors; and its picture.

    bench/burgers.py [stepping] [picture]

The picture is docs/method/shock.png, and needs python3-matplotlib and python3-meshio.
"""
import sys
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
import meshio
import numpy as np
from PIL import Image

from harness import NO_FILES, ROOT, measure, peer, report, worldtube

CASE = "bench/cases/burgers.toml"
STRETCHED = "adapt.strategy=anisotropic"
# For each error, the cells a side and the steps that just reach it.
STEPPING = {1e-2: (22, 280), 1e-3: (64, 600)}


def stepping() -> None:
    """Our run is checked, and measures its error; the peer is timed without that, on a grid that suffices."""
    for error, (cells, steps) in STEPPING.items():
        name, grid = f"burgers to {100 * error:g} %", ["--cells", cells, "--steps", steps]
        reached = peer("burgers_stepping.py", [*grid, "--error"]).rows[0]
        size = f"{reached['dofs']:.0f} dofs by {steps} steps"
        report(f"{name}: time stepping's error, {size}", reached["error"], at_most=error)
        theirs = peer("burgers_stepping.py", grid)
        report(f"{name}: time stepping", theirs.seconds, "s")
        ours = worldtube(CASE, [*NO_FILES, STRETCHED, f"adapt.tolerance={error}"])
        last = ours.rows[-1]
        report(f"{name}: stretched cells, {last['error']:.2g} at {last['dofs']:.0f} dofs", ours.seconds, "s")
        report(f"{name}: times as fast", theirs.seconds / ours.seconds)


def draw(level: Path, picture: Path) -> None:
    """The faces of the cells on the wall y = 0 and at the last time."""
    mesh = meshio.read(level)
    points, phi = mesh.points, mesh.point_data["phi"]
    corners = np.concatenate([block.data[:, :4] for block in mesh.cells])
    faces = np.concatenate([np.delete(corners, left_out, axis=1) for left_out in range(4)])
    figure, panels = plt.subplots(1, 2, figsize=(9, 4.8), layout="constrained")
    sides = ((1, 0, 2, "The wall y = 0"), (2, 1, 1, "The end, t = 1"))
    for axes, (fixed, value, upward, title) in zip(panels, sides, strict=True):
        own = faces[np.isclose(points[faces, fixed], value).all(axis=1)]
        axes.tripcolor(points[:, 0], points[:, upward], own, facecolors=phi[own].mean(axis=1), cmap="YlOrRd",
                       vmin=0, vmax=1.8, edgecolors="#3a1505", linewidth=0.25)
        axes.set(xlim=(0, 1), ylim=(0, 1), xlabel="x", ylabel="xyt"[upward], title=title, aspect=1)
    figure.savefig(picture, dpi=130)
    Image.open(picture).convert("RGB").quantize(64).save(picture, optimize=True)


def picture() -> None:
    with tempfile.TemporaryDirectory() as folder:
        settings = [word for each in (*NO_FILES, "output.vtu=last", STRETCHED) for word in ("--set", each)]
        measure([ROOT / "worldtube", "run", ROOT / CASE, "--out", folder, *settings])
        draw(max(Path(folder).glob("level-*.vtu")), ROOT / "docs/method/shock.png")


if __name__ == "__main__":
    PARTS = {part.__name__: part for part in (stepping, picture)}
    for name in sys.argv[1:] or ["stepping"]:
        PARTS[name]()

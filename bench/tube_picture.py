#!/usr/bin/python3
"""Draws docs/guides/stretched-tube.png: the cells inside the plume of examples/rotation.toml, bisected and stretched.

Needs python3-matplotlib and python3-meshio.
"""
import tempfile
from collections import Counter
from pathlib import Path

import matplotlib.pyplot as plt
import meshio
import numpy as np
from mpl_toolkits.mplot3d.art3d import Poly3DCollection
from PIL import Image

from harness import ROOT, measure, numbers

INSIDE = 0.1
# The levels whose errors are nearest to 1 %.
STOPS = {"dorfler": ["adapt.tolerance=0", "adapt.levels=5"], "anisotropic": ["adapt.tolerance=0.01"]}
HEIGHT = 1.25
LIGHT = np.array([-0.3, -0.6, 0.74])


def last_level(strategy):
    with tempfile.TemporaryDirectory() as folder:
        settings = [f"adapt.strategy={strategy}", *STOPS[strategy], "output.vtu=last", "output.frames=0"]
        measure([ROOT / "worldtube", "run", ROOT / "examples/rotation.toml", "--out", folder,
                 *(word for setting in settings for word in ("--set", setting))])
        row = numbers((Path(folder) / "convergence.csv").read_text())[-1]
        return meshio.read(max(Path(folder).glob("level-*.vtu"))), row


def draw(axes, mesh, title):
    cells, points = mesh.cells[0].data, mesh.points * [1, 1, HEIGHT]
    corners = np.sort(cells[:, :4], axis=1)
    inside = corners[mesh.point_data["phi"][cells].mean(axis=1) > INSIDE]
    uses = Counter(tuple(face) for left_out in range(4) for face in np.delete(inside, left_out, axis=1))
    skin = points[np.array([face for face, count in uses.items() if count == 1])]
    normals = np.cross(skin[:, 1] - skin[:, 0], skin[:, 2] - skin[:, 0])
    brightness = 0.6 + 0.4 * np.abs(normals @ LIGHT) / np.linalg.norm(normals, axis=1)
    colours = plt.cm.YlOrRd(0.2 + 0.5 * skin[:, :, 2].mean(axis=1) / HEIGHT)[:, :3] * brightness[:, None]
    start = points[[cell[points[cell, 2] == 0] for cell in corners if np.sum(points[cell, 2] == 0) == 3]]
    axes.add_collection3d(Poly3DCollection(start, facecolors="#eef2f6", edgecolors="#7d8b99", linewidths=0.3))
    axes.add_collection3d(Poly3DCollection(skin, facecolors=colours, edgecolors="#3a1505", linewidths=0.25))
    axes.plot([0, 0], [1, 1], [0, HEIGHT], color="#7d8b99", linewidth=0.8, zorder=0)
    for place, name in (((0.5, -0.1, 0), "x"), ((1.07, 0.5, 0), "y"), ((-0.06, 1, HEIGHT - 0.05), "t")):
        axes.text(*place, name, style="italic", color="#55616d")
    axes.set(xlim=(0, 1), ylim=(0, 1), zlim=(0, HEIGHT), title=title)
    axes.set_box_aspect((1, 1, HEIGHT), zoom=1.17)
    axes.view_init(18, -70)
    axes.set_axis_off()


if __name__ == "__main__":
    figure = plt.figure(figsize=(10, 5.6))
    for index, (strategy, name) in enumerate({"dorfler": "Bisected", "anisotropic": "Stretched"}.items()):
        level, row = last_level(strategy)
        draw(figure.add_subplot(1, 2, index + 1, projection="3d", computed_zorder=False), level,
             f"{name}: {row['dofs']:,.0f} unknowns, error {100 * row['error']:.1f} %")
    figure.subplots_adjust(0, 0.02, 1, 0.93, 0)
    picture = ROOT / "docs/guides/stretched-tube.png"
    figure.savefig(picture, dpi=150)
    Image.open(picture).convert("RGB").quantize(128).save(picture, optimize=True)

"""Prints a level's L2 error, relative error at the nodes, greatest lambda, and marked share of the indicators."""

import sys

import meshio
import numpy as np

mesh = meshio.read(sys.argv[1])
points = mesh.point_data
cells = {name: blocks[0] for name, blocks in mesh.cell_data.items()}
print(
    np.linalg.norm(cells["error"]),
    np.abs(points["phi"] - points["exact"]).max() / np.abs(points["exact"]).max(),
    np.abs(points["lambda"]).max() if "lambda" in points else "NaN",
    (cells["marked"] * cells["indicator"]).sum() / cells["indicator"].sum() if "marked" in cells else "NaN",
)

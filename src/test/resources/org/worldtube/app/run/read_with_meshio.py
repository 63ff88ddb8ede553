"""Reads VTU files with meshio, and prints for each the measure of its simplices and any time, date and projection."""

import math
import sys

import meshio
import numpy as np

for name in sys.argv[1:]:
    mesh = meshio.read(name)
    (cells,) = mesh.cells
    corners = mesh.points[cells.data[:, : cells.dim + 1], : cells.dim]
    measure = np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])).sum() / math.factorial(cells.dim)
    fields = mesh.field_data
    texts = [fields[key].tobytes().decode() for key in ("date", "crs_wkt") if key in fields]
    print(measure, *fields.get("TimeValue", []), *texts)

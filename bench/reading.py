#!/usr/bin/python3
"""Reading a million triangles from ASCII Gmsh files, against Debian's meshio (python3-meshio). Times are of whole processes."""
import json
import sys
import tempfile
from pathlib import Path

import numpy as np

from harness import ROOT, measure, median_runs, report

SIDES = (354, 708, 1416)  # squares a side: a quarter of a million triangles, one million and four million


def write(path, side, version):
    """The unit square, with its inner nodes moved at random so that they have all 16 digits."""
    points = np.stack(np.meshgrid(*2 * [np.linspace(0, 1, side + 1)]), axis=-1)
    points[1:-1, 1:-1] += np.random.default_rng(1).uniform(-0.2, 0.2, (side - 1, side - 1, 2)) / side
    points = points.reshape(-1, 2).tolist()
    corner = (np.arange(side)[:, None] * (side + 1) + np.arange(1, side + 1)).ravel()
    cells = np.stack([corner, corner + 1, corner + side + 2, corner, corner + side + 2, corner + side + 1], axis=1)
    cells = cells.reshape(-1, 3).tolist()
    nodes, count = len(points), len(cells)
    with open(path, "w") as file:
        file.write(f"$MeshFormat\n{version} 0 8\n$EndMeshFormat\n$Nodes\n")
        if version == "2.2":
            file.write(f"{nodes}\n")
            file.writelines(f"{n} {x:.16g} {y:.16g} 0\n" for n, (x, y) in enumerate(points, 1))
            file.write(f"$EndNodes\n$Elements\n{count}\n")
        else:
            file.write(f"1 {nodes} 1 {nodes}\n2 1 0 {nodes}\n")
            file.writelines(f"{n + 1}\n" for n in range(nodes))
            file.writelines(f"{x:.16g} {y:.16g} 0\n" for x, y in points)
            file.write(f"$EndNodes\n$Elements\n1 {count} 1 {count}\n2 1 2 {count}\n")
        tags = "2 2 1 1 " if version == "2.2" else ""
        file.writelines(f"{n} {tags}{a} {b} {c}\n" for n, (a, b, c) in enumerate(cells, 1))
        file.write("$EndElements\n")
    return path


def ours(path, side):
    run = measure([ROOT / "worldtube", "mesh", path, "--json"])
    summary = json.loads(run.output)
    if summary["cells"] != 2 * side**2 or abs(summary["measure"] - 1) > 1e-9:
        sys.exit(f"{path} was misread: {summary}")
    return run


def meshio(path):
    return measure(["/usr/bin/python3", "-c", "import sys, meshio; meshio.read(sys.argv[1], 'gmsh')", path])


def written(folder, side, version):
    """Writes in a process of its own, since a child's peak memory starts from its parent's."""
    path = Path(folder) / f"{side}-{version}.msh"
    if not path.exists():
        measure([sys.executable, __file__, path, side, version])
    return path


def main():
    measure([ROOT / "worldtube", "--version"])
    with tempfile.TemporaryDirectory() as folder:
        for version in ("4.1", "2.2"):
            path = written(folder, SIDES[1], version)
            mine, theirs = median_runs(lambda: ours(path, SIDES[1]), lambda: meshio(path))
            report(f"Gmsh {version}, a million triangles, {path.stat().st_size / 1e6:.0f} MB: worldtube mesh", mine.seconds, "s")
            report("  peak memory", mine.peak_bytes / 1e6, "MB")
            report("  meshio", theirs.seconds, "s")
            report("  times as fast as meshio", theirs.seconds / mine.seconds, at_least=1)
        paths = [written(folder, side, "4.1") for side in SIDES]
        runs = median_runs(*[lambda path=path, side=side: ours(path, side) for path, side in zip(paths, SIDES)])
        sizes = [path.stat().st_size for path in paths]
        for what, costs in ("time", [run.seconds for run in runs]), ("memory", [run.peak_bytes for run in runs]):
            worst = max(costs[k + 1] / costs[k] / (sizes[k + 1] / sizes[k]) for k in range(len(SIDES) - 1))
            report(f"growth of {what} a byte, from 0.25 to 1 or to 4 million triangles", worst, at_most=1.2)


if __name__ == "__main__":
    if len(sys.argv) == 4:
        write(sys.argv[1], int(sys.argv[2]), sys.argv[3])
    else:
        main()

"""Draws a level in space-time: the solution, a contour of it, and the mesh.

    pvbatch views.py results/bump [--level N] [--contour 0.2] [--out DIR]
"""
import argparse
from pathlib import Path

from paraview import simple as pv

SIZE = [1200, 900]
SUBDIVISIONS = 2
INK = [0.08, 0.13, 0.18]


def read_level(folder, level):
    files = {int(file.stem[len("level-"):]): file for file in folder.glob("level-*.vtu")
             if file.stem[len("level-"):].isdigit()}
    level = max(files, default=0) if level is None else level
    if level not in files:
        raise SystemExit(f"{folder} holds no level-{level:02d}.vtu")
    grid = pv.XMLUnstructuredGridReader(FileName=[str(files[level])])
    grid.UpdatePipeline()
    return grid


def new_view(grid):
    """The box of the domain with time upwards, stretched to be as tall as the domain is long."""
    left, right, bottom, top, start, end = grid.GetDataInformation().GetBounds()
    stretch = [1, 1, max(right - left, top - bottom) / (end - start)]
    view = pv.CreateView("RenderView")
    view.ViewSize = SIZE
    view.UseColorPaletteForBackground = 0
    view.Background = [1, 1, 1]
    view.OrientationAxesVisibility = 0
    axes = view.AxesGrid
    axes.Visibility, axes.DataScale, axes.GridColor = 1, stretch, [0.6, 0.6, 0.6]
    for axis, title in zip("XYZ", "xyt"):
        setattr(axes, axis + "Title", title)
        setattr(axes, axis + "TitleColor", INK)
        setattr(axes, axis + "LabelColor", INK)
    pv.Show(grid, view, Representation="Outline", Scale=stretch, AmbientColor=INK, DiffuseColor=INK)
    view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = [3, -1.4, 1.5], [0, 0, 0], [0, 0, 1]
    pv.ResetCamera(view)
    return view, stretch


def draw(grid, part, representation, path):
    view, stretch = new_view(grid)
    display = pv.Show(part, view, Representation=representation, Scale=stretch, EdgeColor=INK, Ambient=0.35, Diffuse=0.7)
    display.NonlinearSubdivisionLevel = SUBDIVISIONS
    pv.ColorBy(display, ("POINTS", "phi"))
    colours = pv.GetColorTransferFunction("phi")
    colours.RGBPoints = [0, 1, 0.98, 0.9, 0.4, 0.97, 0.64, 0.33, 0.7, 0.8, 0.25, 0.38, 1, 0.29, 0.11, 0.45]
    colours.ColorSpace = "Lab"
    colours.RescaleTransferFunction(*grid.PointData["phi"].GetRange())
    display.SetScalarBarVisibility(view, True)
    legend = pv.GetScalarBar(colours, view)
    legend.TitleColor = legend.LabelColor = INK
    pv.SaveScreenshot(str(path), view, ImageResolution=SIZE)
    print(path)


def far_half(grid):
    """Whole cells, which keep their degree."""
    left, right, bottom, top, start, end = grid.GetDataInformation().GetBounds()
    half = pv.ExtractCellsByRegion(Input=grid, IntersectWith="Plane", Extractintersected=1)
    half.IntersectWith.Origin = [left + 0.499 * (right - left), bottom, start]
    half.IntersectWith.Normal = [1, 0, 0]
    return half


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path, help="the output folder of a study")
    parser.add_argument("--level", type=int, help="the last by default")
    parser.add_argument("--contour", type=float, default=0.2, help="the value of phi; 0.2 by default")
    parser.add_argument("--out", type=Path, help="where the pictures go; the output folder by default")
    arguments = parser.parse_args()
    grid = read_level(arguments.folder, arguments.level)
    out = arguments.out or arguments.folder
    out.mkdir(parents=True, exist_ok=True)

    half = far_half(grid)
    # Contour takes a curved cell for a few straight ones, so divide the cells first.
    straight = pv.Tessellate(Input=grid, MaximumNumberofSubdivisions=SUBDIVISIONS, FieldError=[1e-3])
    contour = pv.Contour(Input=straight, ContourBy=["POINTS", "phi"], Isosurfaces=[arguments.contour], ComputeScalars=1)
    draw(grid, half, "Surface", out / "solution.png")
    draw(grid, contour, "Surface", out / "contour.png")
    draw(grid, half, "Surface With Edges", out / "mesh.png")


if __name__ == "__main__":
    main()

"""Reads VTU files with VTK, and prints a line of facts about each.

Each line of the input is a file, a tab, and x y z of the points at which to probe phi.
"""
import locale
import sys

from vtkmodules.vtkCommonCore import vtkPoints, vtkSMPTools
from vtkmodules.vtkCommonDataModel import vtkPolyData, vtkStaticCellLocator
from vtkmodules.vtkFiltersCore import vtkProbeFilter
from vtkmodules.vtkFiltersParallel import vtkIntegrateAttributes
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def result(step, data):
    step.SetInputData(data)
    step.Update()
    return step.GetOutput()


def probe(grid, coordinates, has_seams):
    points = vtkPoints()
    points.SetDataTypeToDouble()
    for start in range(0, len(coordinates), 3):
        points.InsertNextPoint(coordinates[start:start + 3])
    places = vtkPolyData()
    places.SetPoints(points)
    prober = vtkProbeFilter()
    prober.SetSourceData(grid)
    # The default search walks from the nearest point, and stops at a seam between time slabs.
    if has_seams:
        prober.SetCellLocatorPrototype(vtkStaticCellLocator())
    prober.SetComputeTolerance(False)
    prober.SetTolerance(1e-9)
    found = result(prober, places).GetPointData()
    return [found.GetArray("phi").GetValue(index) if found.GetArray("vtkValidPointMask").GetTuple1(index) else "NaN"
            for index in range(points.GetNumberOfPoints())]


def facts(path, coordinates):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    grid = reader.GetOutput()
    sizes = result(vtkIntegrateAttributes(), grid).GetCellData()
    measure = (sizes.GetArray("Volume") or sizes.GetArray("Area")).GetValue(0)
    cells = range(grid.GetNumberOfCells())
    scalar = grid.GetCellData().GetArray("J") or grid.GetCellData().GetArray("own")
    vector = grid.GetCellData().GetArray("sigma") or grid.GetPointData().GetArray("own_vector")
    functional = sum(scalar.GetValue(cell) for cell in cells)
    flux = [sum(vector.GetComponent(item, axis) for item in range(vector.GetNumberOfTuples())) for axis in range(3)]
    places = {tuple(round(value, 9) for value in grid.GetPoint(point)) for point in range(grid.GetNumberOfPoints())}
    repeated = grid.GetNumberOfPoints() - len(places)
    return [grid.GetCellType(0), len(cells), repeated, measure, functional, *flux, *probe(grid, coordinates, repeated > 0)]


# A point just outside a cell counts as inside. With threads, chance decides which of two cells is tried first.
vtkSMPTools.SetBackend("Sequential")
locale.setlocale(locale.LC_ALL, "")
print(locale.localeconv()["decimal_point"])
for line in sys.stdin:
    name, numbers = line.rstrip("\n").split("\t")
    print(*facts(name, [float(word) for word in numbers.split()]))

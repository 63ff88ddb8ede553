"""Has Gmsh, TetGen, meshio and VTK write the samples here, from ring.geo and wedge.poly. Run it in this folder."""
import subprocess
from pathlib import Path

import meshio
import vtk


def gmsh(name, options):
    subprocess.run(["gmsh", "-v", "1", "-2", "ring.geo", *options.split(), "-o", name], check=True)


def rewrite(name, mode, compressor, big_endian=False, pieces=1):
    reader = vtk.vtkXMLUnstructuredGridReader()
    reader.SetFileName("ring-zlib.vtu")
    split = vtk.vtkExtractUnstructuredGridPiece()
    split.SetInputConnection(reader.GetOutputPort())
    writer = vtk.vtkXMLUnstructuredGridWriter()
    writer.SetInputConnection(split.GetOutputPort())
    writer.SetFileName(name)
    writer.SetDataMode(0 if mode == "ascii" else 2)
    writer.SetEncodeAppendedData(mode == "base64")
    getattr(writer, "SetCompressorTypeTo" + compressor)()
    writer.SetByteOrder(0 if big_endian else 1)
    writer.SetHeaderType(64 if big_endian else 32)
    writer.SetBlockSize(256)
    writer.SetNumberOfPieces(pieces)
    writer.Write()


gmsh("ring-22.msh", "-format msh22 -save_parametric")
gmsh("ring-22-binary.msh", "-format msh22 -bin -order 2")
gmsh("ring-40.msh", "-format msh40")
gmsh("ring-41.msh", "-part 2 -part_ghosts")
gmsh("ring-41-binary.msh", "-bin -save_parametric -part 2")
gmsh("ring.mesh", "-order 2 -string Mesh.SaveElementTagType=2;")

gmsh("linear.msh", "")
ring = meshio.read("linear.msh")
Path("linear.msh").unlink()
ring.point_data["wind"] = ring.points @ [[1, 0, 0], [2, -1, 0], [0, 0, 0]]
meshio.write("ring-data.msh", ring, file_format="gmsh", binary=True)
ring = meshio.Mesh(ring.points, ring.cells, {"wind": ring.point_data["wind"]},
                   {"gmsh:physical": ring.cell_data["gmsh:physical"]})
meshio.write("ring-zlib.vtu", ring)
rewrite("ring-pieces.vtu", "ascii", "None", pieces=2)
rewrite("ring-raw.vtu", "raw", "None")
rewrite("ring-lzma.vtu", "raw", "LZMA", big_endian=True)
rewrite("ring-lz4.vtu", "base64", "LZ4")

subprocess.run(["tetgen", "-Qpo2z", "wedge.poly"], check=True)
Path("wedge.1.edge").unlink()

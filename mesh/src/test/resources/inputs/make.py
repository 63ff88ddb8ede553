"""Writes the zones-*.msh files with Gmsh 4.15: the rectangle 2 x 1 as 'sand' (x < 0.5) and 'clay', both in 'ground'."""
import gmsh

gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)
occ, mesh = gmsh.model.occ, gmsh.model.mesh
occ.fragment([(2, occ.addRectangle(0, 0, 0, 0.5, 1))], [(2, occ.addRectangle(0.5, 0, 0, 1.5, 1))])
occ.synchronize()
gmsh.model.addPhysicalGroup(2, [1], 1, "sand")
gmsh.model.addPhysicalGroup(2, [2], 2, "clay")
gmsh.model.addPhysicalGroup(2, [1, 2], 3, "ground")
inlet = gmsh.model.getEntitiesInBoundingBox(-0.1, -0.1, -0.1, 0.1, 1.1, 0.1, 1)
gmsh.model.addPhysicalGroup(1, [tag for _, tag in inlet], 4, "inlet")
gmsh.option.setNumber("Mesh.MeshSizeMin", 1)
mesh.generate(2)

# 'k' is 1 in the sand and 5 in the clay at t = 0, and twice that at t = 2; 'jump' is k + x - y.
cells, k, jump = [], [], []
for surface, value in (1, 1), (2, 5):
    tags, nodes = mesh.getElementsByType(2, surface)
    for tag, corners in zip(tags, nodes.reshape(-1, 3)):
        cells.append(tag)
        k.append(value)
        jump.append([value + x - y for x, y, _ in (mesh.getNode(node)[0] for node in corners)])
model = gmsh.model.getCurrent()
views = gmsh.view.add("k"), gmsh.view.add("jump")
for step in 0, 1:
    gmsh.view.addModelData(views[0], step, model, "ElementData", cells, [[(1 + step) * v] for v in k], 2 * step)
gmsh.view.addModelData(views[1], 0, model, "ElementNodeData", cells, jump)

for name, version, binary in ("22", 2.2, 0), ("22-binary", 2.2, 1), ("41", 4.1, 0), ("41-binary", 4.1, 1):
    gmsh.option.setNumber("Mesh.MshFileVersion", version)
    gmsh.option.setNumber("Mesh.Binary", binary)
    gmsh.write(f"zones-{name}.msh")
    gmsh.option.setNumber("PostProcessing.SaveMesh", 0)
    for view in views:
        gmsh.view.write(view, f"zones-{name}.msh", append=True)

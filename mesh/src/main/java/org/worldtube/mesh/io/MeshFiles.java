package org.worldtube.mesh.io;

import java.nio.file.Path;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.format.DomainFile;
import org.worldtube.mesh.internal.geometry.CellMesh;
import org.worldtube.mesh.internal.geometry.Outline;
import org.worldtube.mesh.internal.geometry.SpaceTime;
import org.worldtube.mesh.internal.planar.OutlineMesher;

/**
 * Starting meshes from the files of Gmsh (.msh), VTK (.vtu), Medit (.mesh), Triangle and TetGen (.ele, .poly). A wall
 * answers to the name and the number of each group that it is in.
 *
 * <p>Each method throws {@link BadInputException}, with the place and the cause, for a file that cannot be read or that
 * holds something else.
 */
public final class MeshFiles {
    /** What meshing an outline and extruding it takes, for each triangle and layer. */
    private static final double BYTES_PER_PRISM = 400;

    private MeshFiles() {}

    /** A mesh of tetrahedra with z as time: its lowest plane is the start, and its highest the end. */
    public static Mesh read(Path file) {
        return SpaceTime.of(cells(file, 3), file.toString());
    }

    /** A planar mesh of triangles, extruded from t = 0 in equal layers. */
    public static Mesh extrude(Path file, double endTime, int layers) {
        return SpaceTime.extrude(cells(file, 2), endTime, layers);
    }

    /** An outline, filled with triangles that have no edge longer than {@code size}, and extruded from t = 0. */
    public static Mesh extrudeOutline(Path file, double size, double endTime, int layers) {
        if (!(DomainFile.read(file).geometry() instanceof Outline outline)) {
            throw new BadInputException(file + ": it is not a planar outline");
        }
        double mostTriangles = (double) Runtime.getRuntime().maxMemory() / BYTES_PER_PRISM / Math.max(1, layers);
        return SpaceTime.extrude(OutlineMesher.refine(outline, file.toString(), size, mostTriangles), endTime, layers);
    }

    private static CellMesh cells(Path file, int dimension) {
        if (DomainFile.read(file).geometry() instanceof CellMesh mesh && mesh.dimension() == dimension) {
            return mesh;
        }
        throw new BadInputException(file + ": it is not a mesh of " + (dimension == 2 ? "triangles" : "tetrahedra"));
    }
}

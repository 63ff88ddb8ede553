package org.worldtube.mesh.io;

import java.nio.file.Path;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.Heap;

/**
 * Starting meshes from the files of Gmsh (.msh), VTK (.vtu), Medit (.mesh), Triangle and TetGen (.ele, .poly). A wall
 * answers to the name and the number of each group that it is in, and so does a region. {@link Domain} also gives
 * the data in a file, and notes on how it was read.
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
        return Domain.read(file).spaceTime();
    }

    /** A planar mesh of triangles, extruded from t = 0 in equal layers. */
    public static Mesh extrude(Path file, double endTime, int layers) {
        return Domain.read(file).extruded(endTime, layers);
    }

    /** An outline, filled with triangles that have no edge longer than {@code size}, and extruded from t = 0. */
    public static Mesh extrudeOutline(Path file, double size, double endTime, int layers) {
        double mostTriangles = (double) Heap.bytes() / BYTES_PER_PRISM / Math.max(1, layers);
        return Domain.read(file).triangulated(size, mostTriangles).extruded(endTime, layers);
    }
}

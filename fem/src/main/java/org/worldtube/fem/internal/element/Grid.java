package org.worldtube.fem.internal.element;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.SingleLayer;
import org.worldtube.mesh.internal.Triangles;

/**
 * The simplices that carry the unknowns: the tetrahedra of a mesh or, for a steady problem, the triangles under its one
 * layer of prisms.
 *
 * <p>Triangles are held as the floor of a cone of unit height, with the apex as corner 3 of every cell. That is a mesh
 * like any other, so numbering, assembly, dissection and partitioning need not tell the two apart.
 *
 * @param whole the mesh that the problem is posed on
 * @param mesh the mesh that has one cell for each simplex
 * @param cellsAbove for each triangle, one of the cells above it
 */
public record Grid(Mesh whole, Mesh mesh, @Nullable SingleLayer layer, int[] cellsAbove) {
    /** The tetrahedra themselves. */
    public static Grid of(Mesh mesh) {
        return new Grid(mesh, mesh, null, new int[0]);
    }

    /**
     * The triangles under a mesh.
     *
     * @throws BadInputException unless it is one layer of prisms
     */
    public static Grid under(Mesh mesh) {
        SingleLayer layer = SingleLayer.of(mesh.arrays())
                .orElseThrow(() -> new BadInputException(
                        "a steady problem, or a space on triangles, needs a mesh of one layer of upright prisms:"
                                + " a box with one brick in t, or triangles that are extruded in one layer"));
        MeshArrays cone = cone(layer.base(), mesh.bounds().minT());
        int[] cellsAbove = new int[cone.cellCount()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            cellsAbove[layer.triangleOfCell()[cell]] = cell;
        }
        return new Grid(
                mesh, new Mesh(cone, mesh.patches(), mesh.regions(), null).with(mesh.periodicity()), layer, cellsAbove);
    }

    public boolean isPlanar() {
        return layer != null;
    }

    /** How many corners, and faces, a simplex has. */
    public int corners() {
        return isPlanar() ? 3 : 4;
    }

    /** The volume or area of a simplex, in the user's units. */
    public double measure(int simplex) {
        return isPlanar() ? 3 * mesh.volume(simplex) : mesh.volume(simplex);
    }

    /** The simplex that a cell of the whole mesh is, or stands on. */
    public int simplexOf(int cell) {
        return layer == null ? cell : layer.triangleOfCell()[cell];
    }

    /** A cell of the whole mesh that is the simplex, or stands on it. */
    public int cellOf(int simplex) {
        return layer == null ? simplex : cellsAbove[simplex];
    }

    /** The barycentric coordinates in {@link #simplexOf} a cell, of a point that is given in the cell's. */
    public double[] inSimplex(int cell, double[] barycentric) {
        if (layer == null) {
            return barycentric;
        }
        double[] shadow = new double[4];
        for (int corner = 0; corner < 4; corner++) {
            int foot = layer.baseVertices()[whole.vertex(cell, corner)];
            for (int k = 0; k < 3; k++) {
                shadow[k] += mesh.vertex(simplexOf(cell), k) == foot ? barycentric[corner] : 0;
            }
        }
        return shadow;
    }

    private static MeshArrays cone(Triangles base, double start) {
        int apex = base.vertexCount();
        double[] coordinates = Arrays.copyOf(base.coordinates(), 3 * (apex + 1));
        System.arraycopy(coordinates, 0, coordinates, 3 * apex, 2);
        for (int vertex = 0; vertex <= apex; vertex++) {
            coordinates[3 * vertex + 2] = vertex == apex ? start + 1 : start;
        }
        int[] cells = new int[4 * base.count()];
        int[] tags = new int[cells.length];
        for (int triangle = 0; triangle < base.count(); triangle++) {
            System.arraycopy(base.corners(), 3 * triangle, cells, 4 * triangle, 3);
            System.arraycopy(base.edgeTags(), 3 * triangle, tags, 4 * triangle, 3);
            cells[4 * triangle + 3] = apex;
            tags[4 * triangle + 3] = Mesh.START;
        }
        return new MeshArrays(coordinates, cells, tags, new byte[base.count()], new int[0], base.regions());
    }
}

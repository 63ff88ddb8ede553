package org.worldtube.mesh.internal.domain;

import java.util.List;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Bending;
import org.worldtube.mesh.internal.CurvedTriangles;
import org.worldtube.mesh.internal.Extrusion;
import org.worldtube.mesh.internal.LongestEdgeMarks;
import org.worldtube.mesh.internal.Triangles;

/** Makes a mesh of space-time from the cells of a file. */
public final class SpaceTime {
    /** How far from the first or last time, relative to the duration, a vertex is still put there. */
    private static final double FLATNESS = 1e-7;

    private static final int MAX_CELLS = Integer.MAX_VALUE / 8;

    private SpaceTime() {}

    /**
     * Takes the z of tetrahedra as time. The faces in the lowest plane are the start, and those in the highest the end.
     *
     * @throws BadInputException if one of the two planes holds no face
     */
    public static Mesh of(CellMesh solid, String file) {
        Bounds bounds = solid.bounds();
        double[] coordinates = solid.coordinates().clone();
        for (int z = 2; z < coordinates.length; z += 3) {
            if (coordinates[z] - bounds.minT() <= FLATNESS * bounds.duration()) {
                coordinates[z] = bounds.minT();
            } else if (bounds.maxT() - coordinates[z] <= FLATNESS * bounds.duration()) {
                coordinates[z] = bounds.maxT();
            }
        }
        int[] cells = solid.cells().clone();
        int[] tags = solid.faceTags().clone();
        boolean hasStart = tagPlane(coordinates, cells, tags, bounds.minT(), Mesh.START);
        boolean hasEnd = tagPlane(coordinates, cells, tags, bounds.maxT(), Mesh.END);
        if (!hasStart || !hasEnd) {
            throw new BadInputException(file
                    + ": z is time, so a space-time mesh needs a flat bottom and a flat top, but no face lies in the "
                    + (hasStart ? "highest plane, z = " + bounds.maxT() : "lowest plane, z = " + bounds.minT()));
        }
        for (int cell = 0; cell < solid.cellCount(); cell++) {
            if (!(Points.signedMeasure(3, coordinates, cells, cell) > 0)) {
                throw new BadInputException(file + ": the cell at " + Points.describe(3, coordinates, cells[4 * cell])
                        + " is degenerate: it lies flat in the first or the last time");
            }
        }
        return marked(solid, coordinates, cells, tags);
    }

    /** Takes tetrahedra as they are, with no start and no end. */
    public static Mesh solid(CellMesh solid) {
        return marked(
                solid,
                solid.coordinates(),
                solid.cells().clone(),
                solid.faceTags().clone());
    }

    private static Mesh marked(CellMesh solid, double[] coordinates, int[] cells, int[] tags) {
        List<List<String>> patches = Patches.keepUsed(tags, solid.patches());
        return new Mesh(
                LongestEdgeMarks.mark(coordinates, cells, tags, new int[0]).withRegions(solid.cellRegions()),
                patches,
                solid.regions(),
                null);
    }

    /**
     * Extrudes triangles from t = 0 in equal layers.
     *
     * @throws BadInputException if the end time or the number of layers is not positive, or the cells are too many
     */
    public static Mesh extrude(CellMesh planar, double endTime, int layers) {
        if (!(endTime > 0 && Double.isFinite(endTime) && layers > 0)) {
            throw new BadInputException("an extrusion needs a finite, positive end time and at least one layer, not "
                    + layers + " up to " + endTime);
        }
        if (3.0 * planar.cellCount() * layers > MAX_CELLS) {
            throw new BadInputException("an extrusion has at most " + MAX_CELLS + " cells");
        }
        Triangles base = new Triangles(planar.coordinates(), planar.cells(), planar.faceTags(), planar.cellRegions());
        Mesh mesh = new Mesh(Extrusion.of(base, 0, endTime, layers), planar.patches(), planar.regions(), null);
        return planar.curved().length == 0
                ? mesh
                : mesh.with(new Bending(
                        new CurvedTriangles(planar.curved()), mesh.arrays().coordinates()));
    }

    private static boolean tagPlane(double[] coordinates, int[] cells, int[] tags, double time, int tag) {
        boolean found = false;
        for (int face = 0; face < tags.length; face++) {
            boolean inPlane = tags[face] >= 0;
            for (int other = 1; other < 4 && inPlane; other++) {
                inPlane = coordinates[3 * cells[face ^ other] + 2] == time;
            }
            if (inPlane) {
                tags[face] = tag;
                found = true;
            }
        }
        return found;
    }
}

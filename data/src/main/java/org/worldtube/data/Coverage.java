package org.worldtube.data;

import java.nio.file.Path;
import java.util.List;
import org.worldtube.data.internal.cf.Phrases;
import org.worldtube.data.internal.field.FieldGeometry;
import org.worldtube.data.internal.field.LinearTriangles;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Georeference;

/**
 * Where a field is known.
 *
 * @param extent of the whole file, in words
 * @param slack how far a domain may stray off a mesh
 */
record Coverage(Path file, String extent, Georeference georeference, FieldGeometry geometry, double slack) {
    /** A value stands for the cell around its node. The rest is for coordinates that are floats. */
    private static final double HALF_A_CELL = 0.51;
    /** In cells: what the chords of a curved boundary cut off. */
    private static final double ON_THE_BOUNDARY = 0.1;

    void require(List<double[]> points) {
        for (double[] point : points) {
            boolean covered = geometry.reaches(point[0], point[1], HALF_A_CELL)
                    || (geometry instanceof LinearTriangles mesh && mesh.distance(point[0], point[1]) <= slack);
            if (!covered) {
                double[] place = georeference.fromPlane(point[0], point[1]);
                throw new BadInputException(file + ": it covers " + extent + ", but not the domain's point ("
                        + Phrases.number(place[0]) + ", " + Phrases.number(place[1]) + ")");
            }
        }
    }

    boolean isAmongNodes(double x, double y) {
        return geometry.reaches(x, y, ON_THE_BOUNDARY);
    }
}

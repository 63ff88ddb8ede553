package org.worldtube.fem.internal.basis;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.mesh.Mesh;

/**
 * A rule for cells and one for faces, with the shape functions at their points. A face's corners are taken in the order
 * of their vertices, so the two cells at a facet see the same points. Threads share one.
 */
public final class Rules {
    /** The {@link #placement} of the rule for cells. */
    public static final int CELL = 0;

    private static final int PLACEMENTS = 64;
    private static final int DEGREES = 5;

    private final int corners;
    private final Quadrature cell;
    private final Quadrature face;
    private final @Nullable ShapeTable[] tables = new ShapeTable[PLACEMENTS * DEGREES];

    private Rules(int corners, Quadrature cell, Quadrature face) {
        this.corners = corners;
        this.cell = cell;
        this.face = face;
    }

    /** Exact to a degree. */
    public static Rules of(int corners, int degree) {
        return new Rules(corners, Quadrature.leanest(corners, degree), Quadrature.leanest(corners - 1, degree));
    }

    /** Points of a cell, without weights. */
    public static Rules at(int corners, double[]... points) {
        Quadrature rule = new Quadrature(points, new double[points.length]);
        return new Rules(corners, rule, rule);
    }

    public static Rules atNodes(LagrangeElement element) {
        return at(
                element.corners(),
                IntStream.range(0, element.size())
                        .mapToObj(element::barycentric)
                        .toArray(double[][]::new));
    }

    /** How the rule for faces lies on that opposite a corner: two bits for each of the face's corners. */
    public int placement(Mesh mesh, int cell, int opposite) {
        int placement = 0;
        for (int corner = 0; corner < corners; corner++) {
            int rank = 0;
            for (int other = 0; other < corners; other++) {
                rank += other != opposite && mesh.vertex(cell, other) < mesh.vertex(cell, corner) ? 1 : 0;
            }
            placement |= corner == opposite ? 0 : corner << (2 * rank);
        }
        return placement;
    }

    public ShapeTable table(int degree, int placement) {
        int index = degree * PLACEMENTS + placement;
        ShapeTable table = tables[index];
        if (table == null) {
            // Its fields are final, so a race only makes it twice.
            table = new ShapeTable(LagrangeElement.of(corners, degree), rule(placement));
            tables[index] = table;
        }
        return table;
    }

    private Quadrature rule(int placement) {
        if (placement == CELL) {
            return cell;
        }
        double[][] points = new double[face.size()][4];
        for (int point = 0; point < points.length; point++) {
            for (int rank = 0; rank < corners - 1; rank++) {
                points[point][(placement >> (2 * rank)) & 3] = face.points()[point][rank];
            }
        }
        return new Quadrature(points, face.weights());
    }
}

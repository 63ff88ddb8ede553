package org.worldtube.fem.internal.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.mesh.internal.geometry.BoxTree;

/**
 * The state that one time slab hands to the next: a polynomial on each triangle of its end. It ignores t.
 *
 * @param corners x, y and t of the three corners of each triangle, before any bending to curves
 * @param nodal the values at the nodes of each triangle
 * @param mass what the next slab must take in; NaN if the equation does not conserve it
 * @param tree the boxes of the triangles
 */
public record SlabTrace(LagrangeElement element, double[] corners, double[] nodal, double mass, BoxTree tree)
        implements Field {
    /** How far outside a triangle, in barycentric coordinates, a point still counts as inside. */
    private static final double SLACK = 1e-9;

    /** Keeps the arrays, and copies nothing. */
    public SlabTrace(int degree, double[] corners, double[] nodal, double mass) {
        this(
                LagrangeElement.of(3, degree),
                corners,
                nodal,
                mass,
                new BoxTree(2, corners, IntStream.range(0, corners.length / 3).toArray(), 3));
    }

    /** The value at a point, and 0 outside the triangles. */
    @Override
    public double at(double x, double y, double t) {
        double[] point = {x, y};
        double[] barycentric = new double[4];
        double[] value = new double[1];
        tree.forEach(point, point, triangle -> {
            TriangleOverlap.locate(corners, 9 * triangle, x, y, barycentric);
            if (Arrays.stream(barycentric).allMatch(share -> share >= -SLACK)) {
                value[0] = valueIn(triangle, barycentric, new double[element.size()]);
            }
        });
        return value[0];
    }

    /** {@code shapes} is room for one number a node. */
    double valueIn(int triangle, double[] barycentric, double[] shapes) {
        element.values(barycentric, shapes);
        double value = 0;
        for (int node = 0; node < shapes.length; node++) {
            value += shapes[node] * nodal[triangle * shapes.length + node];
        }
        return value;
    }
}

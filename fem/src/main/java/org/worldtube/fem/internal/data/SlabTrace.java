package org.worldtube.fem.internal.data;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.mesh.internal.geometry.BoxTree;
import org.worldtube.mesh.internal.geometry.Simplex;

/**
 * The state that one time slab hands to the next: a polynomial on each triangle of its end. It ignores t.
 *
 * @param corners x, y and t of the three corners of each triangle, before any bending to curves
 * @param nodal the values at the nodes of each triangle
 * @param mass what the next slab must take in; NaN if the equation does not conserve it
 * @param tree the boxes of the triangles
 * @param others the states of the species after the first
 */
public record SlabTrace(
        LagrangeElement element, double[] corners, double[] nodal, double mass, BoxTree tree, List<SlabTrace> others)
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
                new BoxTree(2, corners, IntStream.range(0, corners.length / 3).toArray(), 3),
                List.of());
    }

    /** That of the first species, with the others. */
    public static SlabTrace joined(List<SlabTrace> species) {
        SlabTrace first = species.get(0);
        return new SlabTrace(
                first.element, first.corners, first.nodal, first.mass, first.tree, species.subList(1, species.size()));
    }

    @Override
    public SlabTrace ofSpecies(int index) {
        return index == 0 ? this : others.get(index - 1);
    }

    /** The trace on faces of one time of a function of a cell and four barycentric coordinates in it. */
    public static SlabTrace on(
            Simplices faces, int degree, ToDoubleBiFunction<Integer, double[]> function, double mass) {
        LagrangeElement element = LagrangeElement.of(3, degree);
        double[] corners = new double[9 * faces.count()];
        double[] nodal = new double[element.size() * faces.count()];
        double[] own = new double[9];
        for (int face = 0; face < faces.count(); face++) {
            faces.straightCoordinates(face, own);
            System.arraycopy(own, 0, corners, 9 * face, 9);
            for (int node = 0; node < element.size(); node++) {
                nodal[face * element.size() + node] =
                        function.applyAsDouble(faces.cell(face), faces.inCell(face, element, node));
            }
        }
        return new SlabTrace(degree, corners, nodal, mass);
    }

    /** The value at a point, and 0 outside the triangles. */
    @Override
    public double at(double x, double y, double t) {
        double[] point = {x, y};
        double[] barycentric = new double[4];
        int found = tree.find(point, point, triangle -> {
            int[] own = {3 * triangle, 3 * triangle + 1, 3 * triangle + 2};
            return new Simplex(2, corners, own, 0).weigh(point, 0, barycentric) >= -SLACK;
        });
        return found < 0 ? 0 : valueIn(found, barycentric);
    }

    double valueIn(int triangle, double[] barycentric) {
        return element.interpolate(barycentric, nodal, triangle * element.size());
    }
}

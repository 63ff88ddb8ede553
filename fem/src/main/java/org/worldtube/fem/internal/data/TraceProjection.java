package org.worldtube.fem.internal.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.geometry.Simplex;
import org.worldtube.support.internal.Parallel;

/**
 * The L2 projection of a {@link SlabTrace} onto the triangles at the start of the next slab. It is integrated exactly,
 * over the overlaps of the two triangulations, so it keeps the integral of the state and its moments.
 */
final class TraceProjection {
    private static final int GRAIN = 64;
    private static final int[] CORNERS = {0, 1, 2};

    private final SlabTrace state;
    private final Simplices faces;
    private final LagrangeElement element;
    private final Quadrature rule;
    private final OrthonormalBasis basis;
    private final Projection[] fits;

    TraceProjection(SlabTrace state, Simplices faces, int degree) {
        this.state = state;
        this.faces = faces;
        element = LagrangeElement.of(3, degree);
        rule = Quadrature.of(3, 2 * Math.max(degree, state.element().degree()));
        basis = new OrthonormalBasis(element, rule);
        fits = new Projection[faces.count()];
        Parallel.chunks(
                fits.length, GRAIN, (from, to) -> IntStream.range(from, to).forEach(this::project));
    }

    Projection[] projections() {
        return fits;
    }

    /**
     * Makes the mass that enters equal to the state's. Where the storage varies, the two slabs' rules integrate it a
     * little differently; the difference is spread in proportion to the state's size.
     */
    TraceProjection conserving(Equation equation) {
        double[][] masses = faces.nodalMasses(equation, element, 2 * element.degree() + 1);
        double entering = 0;
        double size = 0;
        for (int face = 0; face < fits.length; face++) {
            for (int node = 0; node < element.size(); node++) {
                entering += masses[face][node] * fits[face].nodal()[node];
                size += masses[face][node] * Math.abs(fits[face].nodal()[node]);
            }
        }
        double share = (state.mass() - entering) / size;
        if (Math.abs(share) < 1) {
            for (Projection fit : fits) {
                Arrays.setAll(fit.nodal(), node -> fit.nodal()[node] + share * Math.abs(fit.nodal()[node]));
            }
        }
        return this;
    }

    private void project(int face) {
        double[] corners = new double[9];
        faces.straightCoordinates(face, corners);
        Simplex window = new Simplex(2, corners, CORNERS, 0);
        Bounds box = Simplices.box(corners, 3);
        double[] low = {box.minX(), box.minY()};
        double[] high = {box.maxX(), box.maxY()};
        double[] shapes = new double[element.size()];
        double[] moments = new double[element.size()];
        double[] meanSquare = new double[1];
        state.tree()
                .forEach(
                        low,
                        high,
                        triangle -> overlap(window, triangle).integrate(rule, (point, area) -> {
                            double value = state.valueIn(triangle, Arrays.copyOfRange(point, 4, 8));
                            // In its own barycentric coordinates the window has the area ½.
                            double weighted = 2 * area * value;
                            element.values(point, shapes);
                            Dense.add(weighted, shapes, moments);
                            meanSquare[0] += weighted * value;
                        }));
        fits[face] = basis.fitMoments(moments, Projection.ABOVE_ROUNDING * meanSquare[0]);
    }

    /** A point is four barycentric coordinates in the window, then four in the state's triangle, so stretched ones lose no digits. */
    private ConvexPolygon overlap(Simplex window, int triangle) {
        double[][] vertices = new double[3][8];
        for (int corner = 0; corner < 3; corner++) {
            window.weigh(state.corners(), 3 * triangle + corner, vertices[corner]);
            vertices[corner][4 + corner] = 1;
        }
        return new ConvexPolygon(Arrays.asList(vertices))
                .clip(point -> point[0])
                .clip(point -> point[1])
                .clip(point -> point[2]);
    }
}

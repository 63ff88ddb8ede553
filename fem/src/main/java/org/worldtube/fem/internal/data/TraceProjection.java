package org.worldtube.fem.internal.data;

import java.util.Arrays;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.mesh.Bounds;
import org.worldtube.support.internal.Parallel;

/**
 * The L2 projection of a {@link SlabTrace} onto the triangles at the start of the next slab. It is integrated exactly,
 * over the overlaps of the two triangulations, so it keeps the integral of the state and its moments.
 */
final class TraceProjection {
    private static final int GRAIN = 64;

    private final SlabTrace state;
    private final Simplices faces;
    private final LagrangeElement element;
    private final Quadrature rule;
    private final OrthonormalBasis basis;
    private final double[] nodal;
    private final double[] missed;

    TraceProjection(SlabTrace state, Simplices faces, int degree) {
        this.state = state;
        this.faces = faces;
        element = LagrangeElement.of(3, degree);
        rule = Quadrature.of(3, 2 * Math.max(degree, state.element().degree()));
        basis = new OrthonormalBasis(element, rule);
        missed = new double[faces.count()];
        nodal = new double[missed.length * element.size()];
        Parallel.chunks(missed.length, GRAIN, (from, to) -> {
            Worker worker = new Worker();
            for (int face = from; face < to; face++) {
                worker.project(face);
            }
        });
    }

    Projection projection() {
        return new Projection(element, nodal, missed);
    }

    /**
     * Makes the mass that enters equal to the state's. Where the storage varies, the two slabs' rules integrate it a
     * little differently; the difference is spread in proportion to the state's size.
     */
    TraceProjection conserving(Equation equation) {
        ShapeTable table = new ShapeTable(element, Quadrature.of(3, 2 * element.degree() + 1));
        Quadrature[] onFaces = new Quadrature[4];
        Arrays.setAll(onFaces, corner -> table.rule().onFace(4, corner));
        CellGeometry geometry = new CellGeometry(equation.grid());
        Coefficients at = equation.newCoefficients();
        double[] moments = new double[element.size()];
        double entering = 0;
        double size = 0;
        for (int face = 0; face < faces.count(); face++) {
            double area = faces.measure(face, geometry) * equation.massUnit();
            Arrays.fill(moments, 0);
            for (int point = 0; point < table.rule().size(); point++) {
                at.moveTo(geometry, onFaces[faces.faces()[face] % 4].points()[point]);
                Dense.add(area * table.rule().weights()[point] * at.storage(), table.values(point), moments);
            }
            for (int node = 0; node < moments.length; node++) {
                entering += moments[node] * nodal[face * moments.length + node];
                size += moments[node] * Math.abs(nodal[face * moments.length + node]);
            }
        }
        double share = (state.mass() - entering) / size;
        if (Math.abs(share) < 1) {
            Arrays.setAll(nodal, index -> nodal[index] + share * Math.abs(nodal[index]));
        }
        return this;
    }

    private final class Worker {
        private final TriangleOverlap overlap = new TriangleOverlap();
        private final double[] window = new double[9];
        private final double[] inWindow = new double[4];
        private final double[] inOther = new double[4];
        private final double[] shapes = new double[element.size()];
        private final double[] otherShapes = new double[state.element().size()];
        private final double[] moments = new double[element.size()];
        private double meanSquare;

        void project(int face) {
            faces.straightCoordinates(face, window);
            Arrays.fill(moments, 0);
            meanSquare = 0;
            Bounds box = Simplices.box(window, 3);
            double[] low = {box.minX(), box.minY()};
            double[] high = {box.maxX(), box.maxY()};
            state.tree().forEach(low, high, this::add);
            double[] fit = new double[moments.length];
            missed[face] = Projection.missedOf(meanSquare, basis.fitMoments(moments, fit));
            System.arraycopy(fit, 0, nodal, face * fit.length, fit.length);
        }

        private void add(int triangle) {
            int pieces = overlap.clip(window, state.corners(), 9 * triangle);
            for (int piece = 0; piece < pieces; piece++) {
                double share = overlap.share(piece);
                for (int point = 0; point < rule.size() && share > 0; point++) {
                    overlap.place(piece, rule.points()[point], inWindow, inOther);
                    double value = state.valueIn(triangle, inOther, otherShapes);
                    double weighted = share * rule.weights()[point] * value;
                    element.values(inWindow, shapes);
                    Dense.add(weighted, shapes, moments);
                    meanSquare += weighted * value;
                }
            }
        }
    }
}

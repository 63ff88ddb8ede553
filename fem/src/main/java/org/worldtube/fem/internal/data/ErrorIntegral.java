package org.worldtube.fem.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.norm.CompassSearch;
import org.worldtube.fem.internal.norm.ErrorSums;
import org.worldtube.fem.internal.norm.GradientGap;
import org.worldtube.fem.internal.norm.SquaredDistance;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/**
 * The squared L2 norms of a piecewise polynomial's distance from a field, and of that field; the same of their spatial
 * gradients and at the last time; and the maxima.
 *
 * <p>{@link AdaptiveQuadrature} finds the field's own peaks and jumps. What matters only beside a small distance is
 * integrated again by {@link RayQuadrature}: layers on the boundary, and cells where no polynomial fits the distance. Of many
 * such cells a systematic sample stands for all (Horvitz and Thompson 1952).
 */
public final class ErrorIntegral {
    /** At a face's centre, the square of a polynomial error is at most a few times its mean. */
    private static final double LAYER_RATIO = 16;
    /** The rule is wrong by a small part of what no polynomial fits, so this fraction of the whole may stay. */
    private static final double HARMLESS_ROUGHNESS = 0.1;
    /** A relative distance of the root of this is rounding. */
    private static final double ROUNDING = 1e-24;

    /** At the end of a ray a difference is so short that rounding may add the root of this to the change across a cell. */
    private static final double NOISE = 1e-10;

    /** A squared error of the gradient at the corners that is so many times its mean shows a singularity. */
    private static final double SINGULAR_RATIO = 256;
    /** Such a cell is subdivided where that changes its error by more than this fraction. */
    private static final double SPLIT_ABOVE = 1e-3;

    /** A budget for each of them. */
    private static final int MAX_SPLITS = 100;

    private static final int SAMPLE = 128;

    private final Field field;
    private final Grid grid;
    private final LagrangeElement element;
    private final IntFunction<double[]> nodalIn;
    private final ShapeTable table;
    private final OrthonormalBasis leadingError;
    private final ShapeTable slopeTable;
    private final ShapeTable cornerTable;
    private final @Nullable GradientGap gradientGap;
    private final Norm values;
    private final Norm slopes;
    private final double[] roughness;
    private final double[] singularities;
    /** By cell, the greatest samples of the squared distance and of the field's square. */
    private final double[][] peaks;

    /** The squares of the distance and of the field, at a point of a cell. */
    private interface Integrand {
        double[] at(CellGeometry geometry, double[] nodal, double[] point);
    }

    /** The means of those squares over a cell, given rough ones. */
    private interface FineRule {
        double[] means(CellGeometry geometry, double[] nodal, double[] rough);
    }

    /** A piece's part of the means, and by how much the split that made it changed them. */
    private record Part(Piece piece, double[] means, double change) {}

    /** {@code nodalIn} gives the polynomial's values at the element's nodes in a cell. Only {@link #sums} needs all norms. */
    public ErrorIntegral(
            Field field, Grid grid, LagrangeElement element, IntFunction<double[]> nodalIn, boolean allNorms) {
        this.field = field;
        this.grid = grid;
        this.element = element;
        this.nodalIn = nodalIn;
        roughness = new double[grid.mesh().cellCount()];
        singularities = new double[roughness.length];
        peaks = new double[2][roughness.length];
        gradientGap = allNorms ? new GradientGap(field, grid.mesh().bounds().length()) : null;
        values = new Norm();
        slopes = new Norm();
        table = new ShapeTable(element, Quadrature.of(grid.corners(), Math.max(7, 2 * element.degree() + 3)));
        // The squared error of the gradient is two degrees lower.
        slopeTable = grid.isPlanar()
                ? table
                : new ShapeTable(element, Quadrature.of(4, Math.max(5, 2 * element.degree() + 1)));
        LagrangeElement linear = LagrangeElement.of(grid.corners(), 1);
        Quadrature corners = new Quadrature(new double[linear.size()][], new double[linear.size()]);
        Arrays.setAll(corners.points(), corner -> inside(linear.barycentric(corner)));
        Arrays.fill(corners.weights(), 1.0 / linear.size());
        cornerTable = new ShapeTable(element, corners);
        leadingError = new OrthonormalBasis(LagrangeElement.of(grid.corners(), element.degree() + 1), table.rule());
        new AdaptiveQuadrature(field, Simplices.cells(grid), table.rule(), AdaptiveQuadrature.Tolerance.NORM)
                .integrate(this::newVisitor, cell -> true);
        values.correct(values.layers, alongRays(this::squares));
        values.correct(roughness, alongRays(this::squares));
        slopes.correct(slopes.layers, alongRays(this::squaredSlopes));
        slopes.correct(singularities, this::subdivided);
    }

    public SquaredDistance inL2() {
        return values.total();
    }

    /** The cells above a triangle share its error equally. */
    public ErrorSums sums() {
        double[] byCell = new double[grid.whole().cellCount()];
        Arrays.setAll(byCell, cell -> values.distances[grid.simplexOf(cell)] * roughness.length / byCell.length);
        SquaredDistance maximum = new SquaredDistance(greatest(0), greatest(1));
        return new ErrorSums(inL2(), grid.isPlanar() ? inL2() : atEnd(), slopes.total(), maximum, byCell);
    }

    private SquaredDistance atEnd() {
        Simplices faces = Simplices.faces(grid, tag -> tag == Mesh.END);
        SquaredDistance[] parts = new SquaredDistance[faces.count()];
        double area = Scales.of(grid.mesh()).area();
        Quadrature triangle = Quadrature.of(3, 2 * element.degree() + 5);
        new AdaptiveQuadrature(field, faces, triangle, AdaptiveQuadrature.Tolerance.NORM)
                .integrate(
                        () -> (face, rule, exact) -> {
                            double[] gaps = gaps(
                                    rule.onFace(4, faces.faces()[face] % 4), exact, nodalIn.apply(faces.cell(face)));
                            double measure = area * faces.measure(face, new CellGeometry(grid));
                            parts[face] = new SquaredDistance(
                                    measure * OrthonormalBasis.meanSquare(rule, gaps),
                                    measure * OrthonormalBasis.meanSquare(rule, exact));
                        },
                        face -> true);
        return Arrays.stream(parts).reduce(SquaredDistance.NONE, SquaredDistance::plus);
    }

    /** Of one of the two squares. An error has several humps in a cell, so each search starts from the cell's best point. */
    private double greatest(int which) {
        CellGeometry geometry = new CellGeometry(grid);
        LagrangeElement lattice = LagrangeElement.of(grid.corners(), element.degree() + 2);
        return CompassSearch.fromBest(peaks[which], cell -> {
            geometry.moveTo(cell);
            double[] nodal = nodalIn.apply(cell);
            ToDoubleFunction<double[]> square = point -> squares(geometry, nodal, inside(point))[which];
            double[] start = lattice.barycentric(0);
            double best = -1;
            for (int index = 0; index < lattice.size() + table.rule().size(); index++) {
                double[] point = index < lattice.size()
                        ? lattice.barycentric(index)
                        : table.rule().points()[index - lattice.size()];
                double value = square.applyAsDouble(point);
                start = value > best ? point : start;
                best = Math.max(best, value);
            }
            return CompassSearch.climb(start, grid.corners(), 0.5 / lattice.degree(), square);
        });
    }

    private AdaptiveQuadrature.Visitor newVisitor() {
        CellGeometry geometry = new CellGeometry(grid);
        return (cell, rule, exact) -> visit(cell, rule, exact, geometry);
    }

    private double[] gaps(Quadrature rule, double[] exact, double[] nodal) {
        boolean whole = rule.equals(table.rule());
        double[] gaps = new double[exact.length];
        for (int point = 0; point < gaps.length; point++) {
            gaps[point] = exact[point]
                    - (whole
                            ? Dense.dot(table.values(point), nodal)
                            : element.interpolate(rule.points()[point], nodal, 0));
        }
        return gaps;
    }

    private void visit(int cell, Quadrature rule, double[] exact, CellGeometry geometry) {
        double[] nodal = nodalIn.apply(cell);
        boolean whole = rule.size() == table.rule().size();
        double[] gaps = gaps(rule, exact, nodal);
        double meanSquare = OrthonormalBasis.meanSquare(rule, gaps);
        geometry.moveTo(cell);
        double[] gradient = meanSlopes(geometry, nodal, slopeTable);
        double exactSquare = OrthonormalBasis.meanSquare(rule, exact);
        double width = geometry.spatialDiameter() * Scales.of(grid.mesh()).length();
        double noise = NOISE * exactSquare / (width * width);
        double onBoundary = 0;
        double onWalls = 0;
        for (int face = 0; face < grid.corners(); face++) {
            int tag = geometry.faceTag(face);
            if (tag != Mesh.INTERIOR) {
                double[] point = inside(geometry.faceCentre(face));
                double square = squares(geometry, nodal, point)[0];
                onBoundary += square > LAYER_RATIO * meanSquare ? square : 0;
                if (tag != Mesh.START && tag != Mesh.END) {
                    double steep = squaredSlopes(geometry, nodal, point)[0];
                    onWalls += steep > LAYER_RATIO * gradient[0] + noise ? steep : 0;
                }
            }
        }
        double atCorners = onWalls == 0 ? meanSlopes(geometry, nodal, cornerTable)[0] : 0;
        double measure = grid.measure(cell);
        values.set(cell, measure, meanSquare, exactSquare, onBoundary);
        slopes.set(cell, measure, gradient[0], gradient[1], onWalls);
        if (atCorners > SINGULAR_RATIO * gradient[0] + noise) {
            singularities[cell] = measure * atCorners;
        } else if (!whole && onWalls == 0 && gradientGap != null) {
            // The values needed a finer rule, and so may the slopes.
            singularities[cell] = measure * (gradient[0] + meanSquare / (width * width));
        }
        roughness[cell] =
                whole && onBoundary == 0 ? measure * Math.max(0, meanSquare - leadingError.meanSquareOfFit(gaps)) : 0;
        if (gradientGap != null) {
            notePeaks(cell, geometry, nodal, gaps, exact);
        }
    }

    private FineRule alongRays(Integrand integrand) {
        return (geometry, nodal, rough) ->
                RayQuadrature.means(grid.corners(), point -> integrand.at(geometry, nodal, point), rough);
    }

    /** The {@link #meanSlopes}, by splitting the most doubtful piece until that changes them by little. */
    private double[] subdivided(CellGeometry geometry, double[] nodal, double[] rough) {
        PriorityQueue<Part> parts = new PriorityQueue<>(Comparator.comparingDouble(part -> -part.change()));
        parts.add(new Part(Piece.whole(grid.corners()), rough, Double.POSITIVE_INFINITY));
        double[] sum = rough.clone();
        for (int split = 0; split < MAX_SPLITS && parts.element().change() > SPLIT_ABOVE * sum[0]; split++) {
            Part whole = parts.remove();
            List<Piece> children = List.of(whole.piece().children());
            List<double[]> means = children.stream()
                    .map(child -> slopesOn(child, geometry, nodal))
                    .toList();
            double total = means.stream().mapToDouble(part -> part[0]).sum();
            Dense.add(-1, whole.means(), sum);
            for (int child = 0; child < children.size(); child++) {
                Dense.add(1, means.get(child), sum);
                double change = Math.abs(total - whole.means()[0]) * means.get(child)[0] / total;
                parts.add(new Part(children.get(child), means.get(child), total > 0 ? change : 0));
            }
        }
        return sum;
    }

    private double[] slopesOn(Piece piece, CellGeometry geometry, double[] nodal) {
        double[][] points =
                Arrays.stream(slopeTable.rule().points()).map(piece::inSimplex).toArray(double[][]::new);
        double[] means = meanSlopes(
                geometry,
                nodal,
                new ShapeTable(element, new Quadrature(points, slopeTable.rule().weights())));
        Dense.scale(piece.share(), means, means);
        return means;
    }

    /** The rule has no point near the corners, where the error is often greatest. */
    private void notePeaks(int cell, CellGeometry geometry, double[] nodal, double[] gaps, double[] exact) {
        for (int point = 0; point < gaps.length; point++) {
            notePeak(cell, gaps[point], exact[point]);
        }
        for (int node = 0; node < nodal.length; node++) {
            if (Integer.bitCount(element.support(node)) == 1) {
                double value = geometry.sample(field, inside(element.barycentric(node)));
                notePeak(cell, value - nodal[node], value);
            }
        }
    }

    private void notePeak(int cell, double gap, double value) {
        if (gap * gap > peaks[0][cell]) {
            peaks[0][cell] = gap * gap;
        }
        if (value * value > peaks[1][cell]) {
            peaks[1][cell] = value * value;
        }
    }

    private double[] inside(double[] point) {
        return RayQuadrature.towards(grid.corners(), point, RayQuadrature.END);
    }

    private double[] squares(CellGeometry geometry, double[] nodal, double[] point) {
        double value = geometry.sample(field, point);
        double gap = value - element.interpolate(point, nodal, 0);
        return new double[] {gap * gap, value * value};
    }

    private double[] squaredSlopes(CellGeometry geometry, double[] nodal, double[] point) {
        return meanSlopes(
                geometry, nodal, new ShapeTable(element, new Quadrature(new double[][] {point}, new double[] {1})));
    }

    private double[] meanSlopes(CellGeometry geometry, double[] nodal, ShapeTable points) {
        return gradientGap == null ? new double[2] : gradientGap.means(geometry, nodal, points);
    }

    /** The integrals of one integrand, by cell. */
    private final class Norm {
        private final double[] distances = new double[roughness.length];
        private final double[] norms = new double[distances.length];
        private final double[] layers = new double[distances.length];
        /** What the cells that a sample stands for add. */
        private SquaredDistance unsampled = SquaredDistance.NONE;

        void set(int cell, double measure, double distance, double norm, double layer) {
            distances[cell] = measure * distance;
            norms[cell] = measure * norm;
            layers[cell] = measure * layer;
        }

        SquaredDistance total() {
            return unsampled.plus(new SquaredDistance(
                    Arrays.stream(distances).sum(), Arrays.stream(norms).sum()));
        }

        /** Takes cells with a probability in proportion to their doubt. */
        void correct(double[] doubts, FineRule rule) {
            double step = Arrays.stream(doubts).sum() / SAMPLE;
            SquaredDistance total = total();
            if (!(SAMPLE * step > HARMLESS_ROUGHNESS * total.distance() + ROUNDING * total.norm())) {
                return;
            }
            List<Integer> sample = new ArrayList<>();
            double passed = step / 2;
            for (int cell = 0; cell < doubts.length; cell++) {
                passed += doubts[cell];
                if (passed >= step) {
                    sample.add(cell);
                    passed %= step;
                }
            }
            SquaredDistance[] others = new SquaredDistance[sample.size()];
            Parallel.each(sample.size(), index -> {
                int cell = sample.get(index);
                CellGeometry geometry = new CellGeometry(grid);
                geometry.moveTo(cell);
                double[] nodal = nodalIn.apply(cell);
                double measure = grid.measure(cell);
                double[] rough = {distances[cell] / measure, norms[cell] / measure};
                double[] means = rule.means(geometry, nodal, rough);
                double standsFor = measure * Math.max(0, step / doubts[cell] - 1);
                others[index] =
                        new SquaredDistance(standsFor * (means[0] - rough[0]), standsFor * (means[1] - rough[1]));
                distances[cell] = measure * means[0];
                norms[cell] = measure * means[1];
            });
            unsampled = Arrays.stream(others).reduce(unsampled, SquaredDistance::plus);
        }
    }
}

package org.worldtube.fem.internal.balance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrices;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.toolkit.Element;
import org.worldtube.fem.toolkit.Expression;
import org.worldtube.fem.toolkit.FeFunction;
import org.worldtube.fem.toolkit.Jet;
import org.worldtube.fem.toolkit.LinearSolver;
import org.worldtube.fem.toolkit.LinearSystem;
import org.worldtube.fem.toolkit.Measure;
import org.worldtube.fem.toolkit.Point;
import org.worldtube.fem.toolkit.Space;
import org.worldtube.mesh.Mesh;

/**
 * The flux q nearest to H β that has a given divergence and crosses no sealed wall: q = H β + W ∇ψ, with ψ = 0 on open walls
 * (Sasaki 1958; Sherman 1978). Mixed elements on triangles meet both conditions exactly. The divergence is constant in
 * each triangle, so q is linear there. The weight W is the harmonic mean of H over time, so that one factorisation serves all times.
 */
final class FluxProjection {
    static final List<List<String>> WALLS = List.of(List.of("open"), List.of("sealed"));

    /** Relative to the Laplacian: a storage that makes ψ unique in a sealed basin, and takes up what no flux can. */
    private static final double LEAK = 1e-7;

    /** Half a jump, fading linearly over a right triangle on either side, has this times h as much in its square. */
    private static final double JUMPS = 1.0 / 24;

    private static final LinearSolver SOLVER = LinearSolver.direct().withTolerance(1e-6);

    private final Problem problem;
    private final Space space;
    private final Space corners;

    /** The logarithm of W, whose projection keeps W positive. */
    private final FeFunction weight;

    private final double leak;
    private final double[] areas;
    private final LinearSystem system;

    /** {@code times} stand for the whole run. */
    FluxProjection(Problem problem, Mesh layer, double[] times) {
        this.problem = problem;
        space = Space.onTriangles(layer, Element.discontinuous(1), Element.raviartThomas(2));
        corners = space.with(Element.discontinuous(1).times(2));
        areas = space.integralByCell(Measure.CELLS, _at -> 1);
        Field logarithm = (x, y, _t) -> -Math.log(Arrays.stream(times)
                .map(time -> 1 / problem.depth().at(x, y, time))
                .average()
                .orElseThrow());
        weight = space.part(0).project(logarithm);
        leak = LEAK
                * Math.exp(Arrays.stream(Matrices.getArray(weight.coefficients()))
                        .min()
                        .orElseThrow())
                / Math.pow(layer.bounds().length(), 2);
        system = LinearSystem.of(space.matrix(
                        (u, v, at) -> resistance(at) * u.part(1).dot(v.part(1))
                                + u.part(0).value()
                                        * (v.part(1).div() - leak * v.part(0).value())
                                + u.part(1).div() * v.part(0).value()))
                .fixing(1, Measure.walls("sealed"), Field.of(0), Field.of(0));
    }

    /** The storage R H at a time, as each cell's mean. */
    double[] storage(double time) {
        double[] means = space.integralByCell(
                Measure.CELLS.withDegree(2),
                at -> problem.depth().at(at.x(), at.y(), time)
                        * problem.retardation().at(at.x(), at.y(), time));
        Arrays.setAll(means, cell -> means[cell] / areas[cell]);
        return means;
    }

    /** ψ and q at a time when each cell's storage grows at these rates. */
    FeFunction solve(double time, double[] rates) {
        Field depth = (x, y, _t) -> problem.depth().at(x, y, time);
        Field alongX = (x, y, _t) -> problem.velocityX().at(x, y, time);
        Field alongY = (x, y, _t) -> problem.velocityY().at(x, y, time);
        return system.solve(
                space.vector(
                        (v, at) -> resistance(at) * at.of(depth) * v.part(1).dot(at.of(alongX), at.of(alongY))
                                - rates[at.cell()] * v.part(0).value()),
                SOLVER);
    }

    /** The two components of q at the three corners of each triangle. */
    double[][] atCorners(FeFunction solution) {
        double[] both = Matrices.getArray(corners.interpolate(component(solution, 0), component(solution, 1))
                .coefficients());
        return new double[][] {
            Arrays.copyOf(both, both.length / 2), Arrays.copyOfRange(both, both.length / 2, both.length)
        };
    }

    /** The volume per time that sealed basins gain, and no flux brings. */
    double unsupplied(FeFunction solution) {
        return leak
                * space.integral(
                        Measure.CELLS.withDegree(1),
                        at -> at.of(solution).part(0).value());
    }

    double total(double[] means) {
        return IntStream.range(0, areas.length)
                .mapToDouble(cell -> areas[cell] * means[cell])
                .sum();
    }

    /** The squared L2 norms of the change in the velocity, and of the given one. */
    double[] change(FeFunction solution, double time) {
        return DoubleStream.of(1, 0)
                .map(share -> space.integral(Measure.CELLS.withDegree(2), at -> {
                    double depth = problem.depth().at(at.x(), at.y(), time);
                    return Math.pow(
                                    share * component(solution, 0).at(at) / depth
                                            - problem.velocityX().at(at.x(), at.y(), time),
                                    2)
                            + Math.pow(
                                    share * component(solution, 1).at(at) / depth
                                            - problem.velocityY().at(at.x(), at.y(), time),
                                    2);
                }))
                .toArray();
    }

    /**
     * Each cell's part of the squared error of the velocity, relative to its size there and as a mean over the domain. It is
     * estimated from the jumps of q, which the exact one has none of (Carstensen 1997).
     */
    double[] indicators(FeFunction solution) {
        double area = Arrays.stream(areas).sum();
        double mean = space.integral(
                        Measure.CELLS.withDegree(2),
                        at -> resistance(at) * Math.sqrt(squared(at.of(solution).part(1))))
                / area;
        return space.integralByCell(Measure.FACETS.withDegree(2), at -> {
            Jet flux = at.of(solution).part(1);
            double size = squared(flux.mean())
                    + Math.pow(mean * Math.exp(at.of(weight).mean().value()), 2);
            return size == 0 ? 0 : JUMPS * at.h() * squared(flux.jump()) / size / area;
        });
    }

    private double resistance(Point at) {
        return Math.exp(-at.of(weight).value());
    }

    private static double squared(Jet vector) {
        return vector.dot(vector);
    }

    private static Expression component(FeFunction solution, int axis) {
        return at -> at.of(solution).part(1).component(axis).value();
    }
}

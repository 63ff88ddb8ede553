package org.worldtube.fem.internal.spline;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import no.uib.cipr.matrix.Matrix;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Mesh;

/**
 * The three axes of a box, for a problem with constant coefficients.
 *
 * @param decay in {@link Scales}
 */
record Box(List<Axis> axes, double decay, Bounds bounds) {
    static Box of(Problem problem, Mesh mesh, int degree) {
        Bricks bricks = mesh.bricks().orElseThrow();
        Bounds bounds = mesh.bounds();
        Coefficients scaled = new Equation(problem, mesh).newCoefficients();
        BSplines x = new BSplines(bricks.x(), degree, (bounds.maxX() - bounds.minX()) / bounds.length());
        BSplines y = new BSplines(bricks.y(), degree, (bounds.maxY() - bounds.minY()) / bounds.length());
        return new Box(
                List.of(
                        Axis.ofSpace(x, scaled.velocityX(), scaled.diffusion()),
                        Axis.ofSpace(y, scaled.velocityY(), scaled.diffusion()),
                        Axis.ofTime(new BSplines(bricks.t(), degree, 1))),
                scaled.decay(),
                bounds);
    }

    Axis axis(int axis) {
        return axes.get(axis);
    }

    /** The Kronecker product of one matrix from each axis. */
    List<BandMatrix> each(Function<Axis, Matrix> matrix) {
        return axes.stream().map(matrix).map(BandMatrix::new).toList();
    }

    /** How many B-splines lie along each axis. */
    int[] shape() {
        return axes.stream().mapToInt(axis -> axis.splines().size()).toArray();
    }

    /** How many of them are unknown in φ. */
    int[] freeShape() {
        return axes.stream().mapToInt(Axis::freeCount).toArray();
    }

    /** An axis's part of Z in modes; decay is counted with time. */
    Matrix transport(int axis) {
        return axis(axis).transport(axis == 2 ? decay : 0);
    }

    /** A field's values on a grid at one time, all given as shares of their axes, in an array from the storage. */
    Tensor sample(Field field, double[] sharesOfX, double[] sharesOfY, double shareOfT, IntFunction<double[]> storage) {
        double[] xs =
                Arrays.stream(sharesOfX).map(share -> coordinate(0, share)).toArray();
        double t = coordinate(2, shareOfT);
        Tensor samples = new Tensor(
                new int[] {xs.length, sharesOfY.length, 1}, storage.apply(xs.length * sharesOfY.length), storage);
        for (int line = 0; line < sharesOfY.length; line++) {
            double y = coordinate(1, sharesOfY[line]);
            for (int point = 0; point < xs.length; point++) {
                samples.values()[line * xs.length + point] = field.at(xs[point], y, t);
            }
        }
        return samples;
    }

    /** The fraction of an axis at a user's coordinate. */
    double share(int axis, double coordinate) {
        return (coordinate - low(axis)) / (high(axis) - low(axis));
    }

    double coordinate(int axis, double share) {
        return share == 1 ? high(axis) : low(axis) + share * (high(axis) - low(axis));
    }

    private double low(int axis) {
        return axis == 0 ? bounds.minX() : axis == 1 ? bounds.minY() : bounds.minT();
    }

    private double high(int axis) {
        return axis == 0 ? bounds.maxX() : axis == 1 ? bounds.maxY() : bounds.maxT();
    }
}

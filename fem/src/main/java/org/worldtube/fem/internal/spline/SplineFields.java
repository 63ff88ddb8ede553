package org.worldtube.fem.internal.spline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.Range;
import org.worldtube.fem.internal.sparse.Vectors;

/**
 * φ and σ as splines, and their integrals. Whatever needs quadrature takes one plane of Gauss points at a time.
 *
 * @param sigma σx, σy and σ*, in {@code Scales}
 */
record SplineFields(Box box, Tensor phi, Tensor[] sigma) {
    /** A spline's value at shares of the three axes. */
    double valueOf(Tensor spline, double[] shares) {
        int[] firsts = new int[3];
        double[][] shapes = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            firsts[axis] = box.axis(axis).splines().cellAt(shares[axis]);
            shapes[axis] = box.axis(axis).splines().values(shares[axis]);
        }
        double sum = 0;
        for (int t = 0; t < shapes[2].length; t++) {
            for (int y = 0; y < shapes[1].length; y++) {
                int first = spline.indexOf(firsts[0], firsts[1] + y, firsts[2] + t);
                for (int x = 0; x < shapes[0].length; x++) {
                    sum += shapes[2][t] * shapes[1][y] * shapes[0][x] * spline.values()[first + x];
                }
            }
        }
        return sum;
    }

    /** In {@code Scales}. */
    double squaredNorm() {
        return Vectors.dot(phi.values(), phi.times(box.each(Axis::mass)).values());
    }

    /** Each brick's ½ ‖σ − Bφ‖², in {@code Scales}. */
    Tensor functional() {
        Grid grid = new Grid(box, 1);
        List<BandMatrix> sums = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            double[] weights = grid.tables.get(axis).weights();
            Matrix sum = new DenseMatrix(box.axis(axis).splines().cells(), weights.length);
            for (int point = 0; point < weights.length; point++) {
                sum.set(point * sum.numRows() / weights.length, point, weights[point]);
            }
            sums.add(new BandMatrix(sum));
        }
        Tensor planes = Tensor.zeros(sums.get(0).length(), sums.get(1).length(), grid.times());

        Tensor[] sigmaByTime = Arrays.stream(sigma).map(grid::byTime).toArray(Tensor[]::new);
        Recycler.forEachPlane(grid.byTime(phi), (phis, time) -> {
            Tensor[] defects = new Tensor[3];
            for (int axis = 0; axis < 3; axis++) {
                Tensor flux =
                        new Tensor(phis.shape(), sigmaByTime[axis].plane(time).values(), phis.storage());
                defects[axis] = grid.inPlane(flux.add(-box.axis(axis).velocity(), phis));
                if (axis < 2) {
                    Tensor slope = phis.along(axis, grid.slopes.get(axis)).along(1 - axis, grid.values.get(1 - axis));
                    defects[axis].add(box.axis(axis).diffusion(), slope);
                }
            }
            double[] x = defects[0].values();
            double[] y = defects[1].values();
            double[] t = defects[2].values();
            for (int point = 0; point < t.length; point++) {
                t[point] = (x[point] * x[point] + y[point] * y[point] + t[point] * t[point]) / 2;
            }
            planes.put(defects[2].along(1, sums.get(1)).along(0, sums.get(0)), 0, 0, time);
        });
        return planes.along(2, sums.get(2));
    }

    /** Of φ at the Gauss points. */
    Range range() {
        Grid grid = new Grid(box, SplineData.EXTRA_POINTS);

        double[] lows = new double[grid.times()];
        double[] highs = new double[grid.times()];
        Recycler.forEachPlane(grid.byTime(phi), (plane, time) -> {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (double value : grid.inPlane(plane).values()) {
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
            lows[time] = low;
            highs[time] = high;
        });
        return new Range(
                Arrays.stream(lows).min().orElseThrow(),
                Arrays.stream(highs).max().orElseThrow());
    }

    /** The outflow is what σ carries through the walls. */
    MassBalance massBalance(SplineData data) {
        return new MassBalance(
                area() * data.initialMass(),
                area() * Arrays.stream(data.source().values()).sum(),
                area()
                        * box.decay()
                        * Arrays.stream(phi.times(box.each(Axis::mass)).values())
                                .sum(),
                area()
                        * (onEnd(sigma[0], 0, 1)
                                - onEnd(sigma[0], 0, 0)
                                + onEnd(sigma[1], 1, 1)
                                - onEnd(sigma[1], 1, 0)),
                area() * onEnd(phi, 2, 1));
    }

    private double area() {
        return box.bounds().length() * box.bounds().length();
    }

    /** The integral over the face at the low (0) or high (1) end of an axis, where one B-spline is 1. */
    private double onEnd(Tensor spline, int across, int end) {
        Matrix pick = new DenseMatrix(1, spline.shape()[across]);
        pick.set(0, end * (pick.numColumns() - 1), 1);
        List<BandMatrix> maps = new ArrayList<>(box.each(Axis::mass));
        maps.set(across, new BandMatrix(pick));
        return Arrays.stream(spline.times(maps).values()).sum();
    }

    /** The Gauss points of all bricks, so many more than the degree along each axis. */
    static final class Grid {
        final List<BSplines.Table> tables;
        final List<BandMatrix> values;
        final List<BandMatrix> slopes;

        Grid(Box box, int extraPoints) {
            tables = box.axes().stream()
                    .map(axis -> axis.splines().table(axis.splines().degree() + extraPoints))
                    .toList();
            values =
                    tables.stream().map(table -> new BandMatrix(table.values())).toList();
            slopes =
                    tables.stream().map(table -> new BandMatrix(table.slopes())).toList();
        }

        int times() {
            return values.get(2).length();
        }

        /** The coefficients in x and y at each time. */
        Tensor byTime(Tensor spline) {
            return spline.along(2, values.get(2));
        }

        Tensor inPlane(Tensor coefficients) {
            return coefficients.along(0, values.get(0)).along(1, values.get(1));
        }
    }
}

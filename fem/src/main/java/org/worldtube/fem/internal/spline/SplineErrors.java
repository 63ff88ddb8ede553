package org.worldtube.fem.internal.spline;

import java.util.Arrays;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.norm.CompassSearch;
import org.worldtube.fem.internal.norm.ErrorSums;
import org.worldtube.fem.internal.norm.GradientGap;
import org.worldtube.fem.internal.norm.SquaredDistance;

/** The distances of a spline φ from a field, by Gauss rules in each brick and one plane of points at a time. */
final class SplineErrors {
    /** The search for a maximum ends this fraction inside the box, since a field may be undefined on its boundary. */
    private static final double INSIDE = 1e-10;

    /**
     * The integrals over one plane, in {@code Scales}.
     *
     * @param byBrick the squared distance in each of the plane's bricks
     * @param peaks the greatest samples of the squared distance and of the field's square
     * @param places the numbers of their points
     */
    private record Plane(SquaredDistance sum, double[] byBrick, double[] peaks, int[] places) {}

    private final SplineFields fields;
    private final Box box;
    private final Field exact;
    private final SplineFields.Grid grid;
    private final Plane[] planes;

    SplineErrors(SplineFields fields, Field exact) {
        this.fields = fields;
        this.exact = exact;
        box = fields.box();
        grid = new SplineFields.Grid(box, SplineData.EXTRA_POINTS);
        planes = new Plane[grid.times()];
        Recycler.forEachPlane(
                grid.byTime(fields.phi()), (plane, time) -> planes[time] = at(plane, shares(grid, 2)[time]));
    }

    SquaredDistance inL2() {
        return overTime(grid, Arrays.stream(planes).map(Plane::sum).toArray(SquaredDistance[]::new));
    }

    /** {@code bricks} has the number of each cell's brick, whose six cells share its error equally. */
    ErrorSums sums(int[] bricks) {
        int perLayer = planes[0].byBrick.length;
        double[] byBrick = new double[perLayer * cells(2)];
        for (int time = 0; time < planes.length; time++) {
            double weight = volume() * grid.tables.get(2).weights()[time] * byBrick.length / bricks.length;
            for (int brick = 0; brick < perLayer; brick++) {
                byBrick[time * cells(2) / planes.length * perLayer + brick] += weight * planes[time].byBrick[brick];
            }
        }
        Plane last = at(fields.phi().plane(box.shape()[2] - 1), 1);
        return new ErrorSums(
                inL2(),
                last.sum.times(volume() / box.bounds().duration()),
                ofGradient(),
                new SquaredDistance(greatest(0), greatest(1)),
                Arrays.stream(bricks).mapToDouble(brick -> byBrick[brick]).toArray());
    }

    private Plane at(Tensor plane, double time) {
        return compare(
                grid, grid.inPlane(plane), box.sample(exact, shares(grid, 0), shares(grid, 1), time, plane.storage()));
    }

    /** Its squared error is two degrees lower than that of φ, so a point less will do. */
    private SquaredDistance ofGradient() {
        SplineFields.Grid coarse = new SplineFields.Grid(box, SplineData.EXTRA_POINTS - 1);
        SquaredDistance[] sums = new SquaredDistance[coarse.times()];
        Recycler.forEachPlane(coarse.byTime(fields.phi()), (plane, time) -> {
            sums[time] = SquaredDistance.NONE;
            for (int axis = 0; axis < 2; axis++) {
                double step = GradientGap.STEP / cells(axis);
                Tensor[] sides = new Tensor[2];
                for (int side = 0; side < 2; side++) {
                    double shift = side == 0 ? step : -step;
                    double[][] points = {shares(coarse, 0), shares(coarse, 1)};
                    points[axis] = Arrays.stream(points[axis])
                            .map(share -> share + shift)
                            .toArray();
                    sides[side] = box.sample(exact, points[0], points[1], shares(coarse, 2)[time], plane.storage());
                }
                double[] slopes = sides[0].add(-1, sides[1]).values();
                Dense.scale(0.5 / step / box.axis(axis).splines().length(), slopes, slopes);
                Tensor own = plane.along(axis, coarse.slopes.get(axis)).along(1 - axis, coarse.values.get(1 - axis));
                sums[time] = sums[time].plus(compare(coarse, own, sides[0]).sum);
            }
        });
        return overTime(coarse, sums).times(Math.pow(box.bounds().length(), -2));
    }

    /** Of one of the two squares. */
    private double greatest(int which) {
        double[] peaks =
                Arrays.stream(planes).mapToDouble(plane -> plane.peaks[which]).toArray();
        return CompassSearch.fromBest(peaks, time -> {
            int place = planes[time].places[which];
            double x = shares(grid, 0)[place % shares(grid, 0).length];
            double y = shares(grid, 1)[place / shares(grid, 0).length];
            double t = shares(grid, 2)[time];
            double step = 1.0 / Math.min(planes.length, Math.min(shares(grid, 0).length, shares(grid, 1).length));
            return CompassSearch.climb(new double[] {x, 1 - x, y, 1 - y, t, 1 - t}, 2, step, point -> {
                double[] at = new double[3];
                Arrays.setAll(at, axis -> INSIDE + (1 - 2 * INSIDE) * point[2 * axis]);
                double value = exact.at(box.coordinate(0, at[0]), box.coordinate(1, at[1]), box.coordinate(2, at[2]));
                return Math.pow(which == 0 ? value - fields.valueOf(fields.phi(), at) : value, 2);
            });
        });
    }

    private Plane compare(SplineFields.Grid points, Tensor own, Tensor exacts) {
        double[] xs = points.tables.get(0).weights();
        double[] ys = points.tables.get(1).weights();
        int perBrick = xs.length / cells(0);
        double[] byBrick = new double[cells(0) * cells(1)];
        double[] peaks = new double[2];
        int[] places = new int[2];
        double norm = 0;
        for (int y = 0, point = 0; y < ys.length; y++) {
            for (int x = 0; x < xs.length; x++, point++) {
                double value = exacts.values()[point];
                double gap = own.values()[point] - value;
                byBrick[y / perBrick * cells(0) + x / perBrick] += ys[y] * xs[x] * gap * gap;
                norm += ys[y] * xs[x] * value * value;
                for (int which = 0; which < 2; which++) {
                    double square = which == 0 ? gap * gap : value * value;
                    if (square > peaks[which]) {
                        peaks[which] = square;
                        places[which] = point;
                    }
                }
            }
        }
        return new Plane(new SquaredDistance(Arrays.stream(byBrick).sum(), norm), byBrick, peaks, places);
    }

    private SquaredDistance overTime(SplineFields.Grid points, SquaredDistance[] sums) {
        SquaredDistance total = SquaredDistance.NONE;
        for (int time = 0; time < sums.length; time++) {
            total = total.plus(sums[time].times(volume() * points.tables.get(2).weights()[time]));
        }
        return total;
    }

    private double volume() {
        return Math.pow(box.bounds().length(), 2) * box.bounds().duration();
    }

    private int cells(int axis) {
        return box.axis(axis).splines().cells();
    }

    private static double[] shares(SplineFields.Grid points, int axis) {
        return points.tables.get(axis).shares();
    }
}

package org.worldtube.post.internal.map;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Equal pixels for the maps. They cover the domain, unless a plume is too narrow for that; then they cover the plume.
 *
 * @param x the columns
 * @param y the rows
 */
public record PixelGrid(PixelAxis x, PixelAxis y) {
    private static final int MAX_PIXELS = 1 << 19;
    private static final int MIN_ALONG_LONGER_SIDE = 256;
    private static final int MIN_ALONG_ANY_SIDE = 8;

    /** The fraction of a map's range by which it may change from pixel to pixel: a Gaussian gets 3 pixels per σ. */
    private static final double TARGET_STEP = 0.2;

    /** The limit on rms(change per pixel) / rms(map). Beyond it a Gaussian has under 2 pixels per σ. */
    private static final double MAX_MEAN_STEP = 0.35;

    /** The plume is where a map exceeds this fraction of its typical value. */
    private static final double PLUME = 0.01;

    /** So many pixels between two edges. */
    public record PixelAxis(double from, double to, int count) {
        public double[] centres() {
            return IntStream.range(0, count)
                    .mapToDouble(pixel -> from + (pixel + 0.5) * step())
                    .toArray();
        }

        double step() {
            return (to - from) / count;
        }

        /** The place in pixels, with the centres at whole numbers. */
        double index(double place) {
            return (place - from) / step() - 0.5;
        }

        private static PixelAxis around(double[] places) {
            DoubleSummaryStatistics all = Arrays.stream(places).summaryStatistics();
            return new PixelAxis(all.getMin(), all.getMax(), 1);
        }

        private PixelAxis with(double pixels) {
            return new PixelAxis(from, to, (int) Math.max(MIN_ALONG_ANY_SIDE, pixels));
        }
    }

    /** For the nodal values of the continuous maps. The threshold is a level of the first. */
    public static PixelGrid of(ExposureMap field, List<double[]> maps, double threshold) {
        List<MapSlopes> slopes =
                maps.stream().map(map -> MapSlopes.of(field, map)).toList();
        PixelGrid whole = over(PixelAxis.around(field.xs()), PixelAxis.around(field.ys()), slopes);
        if (slopes.stream().allMatch(whole::resolves)) {
            return whole;
        }
        boolean[] inPlume = new boolean[field.corners().length / 3];
        for (int map = 0; map < maps.size(); map++) {
            double level =
                    Math.min(PLUME * slopes.get(map).typical(), map == 0 ? Math.abs(threshold) : Double.MAX_VALUE);
            for (int index = 0; index < field.corners().length; index++) {
                inPlume[index / 3] |= Math.abs(maps.get(map)[field.corners()[index]]) > level;
            }
        }
        int[] nodes = IntStream.range(0, field.corners().length)
                .filter(index -> inPlume[index / 3])
                .map(index -> field.corners()[index])
                .toArray();
        return over(PixelAxis.around(at(nodes, field.xs())), PixelAxis.around(at(nodes, field.ys())), slopes);
    }

    /** A map at the centres of the pixels, row by row; NaN outside the domain, and in a triangle with a corner that is. */
    public double[] sample(ExposureMap field, double[] map) {
        double[] pixels = new double[x.count * y.count];
        Arrays.fill(pixels, Double.NaN);
        double[] columns = new double[3];
        double[] rows = new double[3];
        double[] values = new double[3];
        for (int first = 0; first < field.corners().length; first += 3) {
            for (int corner = 0; corner < 3; corner++) {
                int node = field.corners()[first + corner];
                columns[corner] = x.index(field.xs()[node]);
                rows[corner] = y.index(field.ys()[node]);
                values[corner] = map[node];
            }
            fill(columns, rows, values, pixels);
        }
        return pixels;
    }

    private void fill(double[] columns, double[] rows, double[] values, double[] pixels) {
        // Rounding must not take a pixel past a bound.
        double minimum = Math.min(values[0], Math.min(values[1], values[2]));
        double maximum = Math.max(values[0], Math.max(values[1], values[2]));
        int top = (int) Math.min(y.count - 1, Math.floor(Math.max(rows[0], Math.max(rows[1], rows[2]))));
        for (int row = (int) Math.max(0, Math.ceil(Math.min(rows[0], Math.min(rows[1], rows[2])))); row <= top; row++) {
            double left = Double.POSITIVE_INFINITY;
            double right = Double.NEGATIVE_INFINITY;
            double atLeft = 0;
            double atRight = 0;
            for (int edge = 0; edge < 3; edge++) {
                // From its lower end, so that both triangles on an edge find the same crossing.
                int low = rows[edge] < rows[(edge + 1) % 3] ? edge : (edge + 1) % 3;
                int high = low == edge ? (edge + 1) % 3 : edge;
                double fraction = (row - rows[low]) / (rows[high] - rows[low]);
                double column = columns[low] + fraction * (columns[high] - columns[low]);
                double value = values[low] + fraction * (values[high] - values[low]);
                if (fraction >= 0 && fraction <= 1) {
                    atLeft = column < left ? value : atLeft;
                    atRight = column > right ? value : atRight;
                    left = Math.min(left, column);
                    right = Math.max(right, column);
                }
            }
            double slope = right > left ? (atRight - atLeft) / (right - left) : 0;
            for (int column = (int) Math.max(0, Math.ceil(left)); column <= right && column < x.count; column++) {
                pixels[row * x.count + column] = Math.max(minimum, Math.min(maximum, atLeft + slope * (column - left)));
            }
        }
    }

    private boolean resolves(MapSlopes slope) {
        return Math.max(slope.meanSlope()[0] * x.step(), slope.meanSlope()[1] * y.step()) <= MAX_MEAN_STEP;
    }

    private static PixelGrid over(PixelAxis x, PixelAxis y, List<MapSlopes> slopes) {
        double[] sides = {x.to - x.from, y.to - y.from};
        double[] counts = new double[2];
        for (int axis = 0; axis < 2; axis++) {
            double perLength = MIN_ALONG_LONGER_SIDE / Math.max(sides[0], sides[1]);
            for (MapSlopes slope : slopes) {
                perLength = Math.max(perLength, slope.steepest()[axis] / TARGET_STEP);
            }
            counts[axis] = Math.min((double) MAX_PIXELS / MIN_ALONG_LONGER_SIDE, Math.rint(perLength * sides[axis]));
        }
        double shrink = Math.min(1, Math.sqrt(MAX_PIXELS / (counts[0] * counts[1])));
        return new PixelGrid(x.with(shrink * counts[0]), y.with(shrink * counts[1]));
    }

    private static double[] at(int[] nodes, double[] values) {
        return Arrays.stream(nodes).mapToDouble(node -> values[node]).toArray();
    }
}

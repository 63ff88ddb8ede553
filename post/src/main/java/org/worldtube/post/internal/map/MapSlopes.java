package org.worldtube.post.internal.map;

/**
 * How fast a map changes along x and y.
 *
 * @param steepest the maximum slopes, over the map's range
 * @param meanSlope the root mean squares of the slopes, over that of the map
 * @param typical ∫v² / ∫|v|
 */
record MapSlopes(double[] steepest, double[] meanSlope, double typical) {
    /** A map that varies by less than this fraction of its size is flat but for the solution's error. */
    private static final double FLAT = 1e-3;

    static MapSlopes of(ExposureMap field, double[] map) {
        double[] steepest = new double[2];
        double[] slopes = new double[2];
        double sum = 0;
        double squares = 0;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int first = 0; first < field.corners().length; first += 3) {
            int a = field.corners()[first];
            int b = field.corners()[first + 1];
            int c = field.corners()[first + 2];
            double[] toB = {field.xs()[b] - field.xs()[a], field.ys()[b] - field.ys()[a]};
            double[] toC = {field.xs()[c] - field.xs()[a], field.ys()[c] - field.ys()[a]};
            double weight = Math.abs(toB[0] * toC[1] - toB[1] * toC[0]);
            for (int axis = 0; axis < 2 && weight > 0; axis++) {
                double slope = Math.abs((map[b] - map[a]) * toC[1 - axis] - (map[c] - map[a]) * toB[1 - axis]) / weight;
                steepest[axis] = Math.max(steepest[axis], slope);
                slopes[axis] += weight * slope * slope;
            }
            double mean = (map[a] + map[b] + map[c]) / 3;
            sum += weight * Math.abs(mean);
            squares += weight * mean * mean;
            low = Math.min(low, mean);
            high = Math.max(high, mean);
        }
        if (squares == 0) {
            return new MapSlopes(new double[2], new double[2], 0);
        }
        double range = Math.max(high - low, FLAT * Math.max(high, -low));
        return new MapSlopes(
                new double[] {steepest[0] / range, steepest[1] / range},
                new double[] {Math.sqrt(slopes[0] / squares), Math.sqrt(slopes[1] / squares)},
                squares / sum);
    }
}

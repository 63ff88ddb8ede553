package org.worldtube.app.casefile;

import org.worldtube.fem.Problem;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Bricks;

/** The starting resolution of a case that gives none: coarse, since refinement does the rest. */
final class Resolution {
    private static final int CELLS_ACROSS_A_SQUARE = 6;
    private static final int FEWEST_ACROSS = 2;
    private static final int MOST_ALONG = 100;
    private static final int FEWEST_LAYERS = 3;
    private static final int MOST_LAYERS_FOR_DIFFUSION = 6;
    private static final int MOST_LAYERS = 100;
    private static final int SAMPLES_A_SIDE = 8;
    /** Samples lie off the middle, where a wind may be singular. */
    private static final double SAMPLE_OFFSET = 0.487;
    /** Keeps a count that is whole but for rounding from depending on the units. */
    private static final double ROUNDING = 1e-6;

    private Resolution() {}

    /** Near-square bricks, in layers as {@link #layers} gives them. */
    static Bricks bricks(Bounds box, Problem problem) {
        double width = box.maxX() - box.minX();
        double height = box.maxY() - box.minY();
        double[] points = new double[2 * SAMPLES_A_SIDE * SAMPLES_A_SIDE];
        for (int point = 0; point < points.length / 2; point++) {
            int row = point / SAMPLES_A_SIDE;
            points[2 * point] = box.minX() + width * (point % SAMPLES_A_SIDE + SAMPLE_OFFSET) / SAMPLES_A_SIDE;
            points[2 * point + 1] = box.minY() + height * (row + 1 - SAMPLE_OFFSET) / SAMPLES_A_SIDE;
        }
        double size = size(box);
        return new Bricks(
                count(width / size - 0.5, FEWEST_ACROSS, MOST_ALONG),
                count(height / size - 0.5, FEWEST_ACROSS, MOST_ALONG),
                layers(box, size, problem, points));
    }

    /** A cell size that puts six cells across a square, and as many in all on another shape, or two across it. */
    static double size(Bounds box) {
        double shorter = Math.min(box.maxX() - box.minX(), box.maxY() - box.minY());
        double size = Math.min(Math.sqrt(shorter * box.length()) / CELLS_ACROSS_A_SQUARE, shorter / FEWEST_ACROSS);
        return Math.max(size, box.length() / MOST_ALONG);
    }

    /**
     * Time layers about as long as the root-mean-square wind needs to cross a cell of this size.
     *
     * @param points x and y, in turn, of points spread over the domain and inside it
     */
    static int layers(Bounds box, double size, Problem problem, double[] points) {
        double squaredSpeed = 0;
        double diffusion = 0;
        double weight = 2.0 / points.length / SAMPLES_A_SIDE;
        for (int instant = 0; instant < SAMPLES_A_SIDE; instant++) {
            double t = box.minT() + box.duration() * (instant + SAMPLE_OFFSET) / SAMPLES_A_SIDE;
            for (int at = 0; at < points.length; at += 2) {
                double alongX = problem.velocityX().at(points[at], points[at + 1], t);
                double alongY = problem.velocityY().at(points[at], points[at + 1], t);
                squaredSpeed += weight * (alongX * alongX + alongY * alongY);
                diffusion += weight * problem.diffusion().at(points[at], points[at + 1], t);
            }
        }
        return Math.max(
                count(Math.sqrt(squaredSpeed) * box.duration() / size, FEWEST_LAYERS, MOST_LAYERS),
                count(diffusion * box.duration() / (size * size), FEWEST_LAYERS, MOST_LAYERS_FOR_DIFFUSION));
    }

    private static int count(double wanted, int fewest, int most) {
        return Math.max(fewest, Math.min(most, (int) Math.ceil(wanted - ROUNDING)));
    }
}

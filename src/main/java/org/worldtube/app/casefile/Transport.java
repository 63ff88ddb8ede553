package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Cells;

/**
 * How fast a problem moves φ about, on average over its domain and its time.
 *
 * @param speedX the root mean square of the wind in x
 * @param drift the length of the mean wind
 */
record Transport(double speedX, double speedY, double drift, double diffusion) {
    private static final int SAMPLES = 512;
    /** The real root of g⁴ = g + 1. Steps of its powers fill a cube evenly, and follow no grid or period. */
    private static final double ROBERTS_RATIO = 1.2207440846057596;

    private record Point(double x, double y, double t) {}

    static Transport in(Bounds box, Problem problem) {
        List<Point> points = new ArrayList<>();
        for (int sample = 1; sample <= SAMPLES; sample++) {
            points.add(new Point(
                    box.minX() + (box.maxX() - box.minX()) * scattered(sample, 0),
                    box.minY() + (box.maxY() - box.minY()) * scattered(sample, 1),
                    box.minT() + box.duration() * scattered(sample, 2)));
        }
        return at(points, problem);
    }

    /** From the centres of cells, each picked by its measure. */
    static Transport in(Cells mesh, double endTime, Problem problem) {
        List<Point> points = new ArrayList<>();
        double share = mesh.measure() / SAMPLES;
        double covered = 0;
        int cell = -1;
        for (int sample = 1; sample <= SAMPLES; sample++) {
            while (covered < (sample - 0.5) * share) {
                covered += mesh.measure(++cell);
            }
            double time = mesh.dimension() == 2 ? endTime * scattered(sample, 2) : mesh.centre(cell, 2);
            points.add(new Point(mesh.centre(cell, 0), mesh.centre(cell, 1), time));
        }
        return at(points, problem);
    }

    double speed() {
        return Math.hypot(speedX, speedY);
    }

    /** Whether the wind mostly passes through the domain, rather than going round in it. */
    boolean passesThrough() {
        return drift > speed() / 2;
    }

    private static Transport at(List<Point> points, Problem problem) {
        double meanX = 0;
        double meanY = 0;
        double normX = 0;
        double normY = 0;
        double diffusion = 0;
        for (Point point : points) {
            double alongX = problem.velocityX().at(point.x(), point.y(), point.t());
            double alongY = problem.velocityY().at(point.x(), point.y(), point.t());
            meanX += alongX / SAMPLES;
            meanY += alongY / SAMPLES;
            normX = Math.hypot(normX, alongX);
            normY = Math.hypot(normY, alongY);
            diffusion += problem.diffusion().at(point.x(), point.y(), point.t()) / SAMPLES;
        }
        double root = Math.sqrt(SAMPLES);
        return new Transport(normX / root, normY / root, Math.hypot(meanX, meanY), diffusion);
    }

    private static double scattered(int sample, int axis) {
        return sample / Math.pow(ROBERTS_RATIO, axis + 1) % 1;
    }
}

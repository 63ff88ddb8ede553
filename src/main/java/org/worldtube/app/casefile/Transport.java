package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Cells;
import org.worldtube.mesh.Mesh;

/**
 * How fast a problem moves φ about, on average over its domain and its time, and after retardation.
 *
 * @param speedX the root mean square of the wind in x
 * @param drift the length of the mean wind
 * @param diffusion the mean over all directions, with dispersion
 */
record Transport(double speedX, double speedY, double drift, double diffusion) {
    static final Transport NONE = new Transport(0, 0, 0, 0);

    private static final int SAMPLES = 512;
    /** The real root of g⁴ = g + 1. Steps of its powers fill a cube evenly, and follow no grid or period. */
    private static final double ROBERTS_RATIO = 1.2207440846057596;

    private record Sample(Problem problem, double x, double y, double t) {
        double read(Field field) {
            return field.at(x, y, t);
        }
    }

    static Transport in(Bounds box, Problem problem) {
        List<Sample> samples = new ArrayList<>();
        for (int sample = 1; sample <= SAMPLES; sample++) {
            samples.add(new Sample(
                    problem,
                    box.minX() + (box.maxX() - box.minX()) * scattered(sample, 0),
                    box.minY() + (box.maxY() - box.minY()) * scattered(sample, 1),
                    box.minT() + box.duration() * scattered(sample, 2)));
        }
        return at(samples);
    }

    static Transport in(Cells mesh, double endTime, Problem problem) {
        List<Sample> samples = new ArrayList<>();
        for (int cell : pickedByMeasure(
                IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::measure).toArray())) {
            double time = mesh.dimension() == 2 ? endTime * scattered(samples.size() + 1, 2) : mesh.centre(cell, 2);
            samples.add(new Sample(problem, mesh.centre(cell, 0), mesh.centre(cell, 1), time));
        }
        return at(samples);
    }

    /** With each region's own coefficients. */
    static Transport in(Mesh mesh, Problem problem) {
        List<Sample> samples = new ArrayList<>();
        for (int cell : pickedByMeasure(
                IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::volume).toArray())) {
            double[] centre = new double[3];
            for (int corner = 0; corner < 4; corner++) {
                for (int axis = 0; axis < 3; axis++) {
                    centre[axis] += mesh.coordinate(mesh.vertex(cell, corner), axis) / 4;
                }
            }
            samples.add(new Sample(problem.in(mesh, mesh.region(cell)), centre[0], centre[1], centre[2]));
        }
        return at(samples);
    }

    /** What would move φ as far in the whole time as this does in a share of it. */
    Transport during(double share) {
        return new Transport(share * speedX, share * speedY, share * drift, share * diffusion);
    }

    double speed() {
        return Math.hypot(speedX, speedY);
    }

    /** Whether the wind mostly passes through the domain, rather than going round in it. */
    boolean passesThrough() {
        return drift > speed() / 2;
    }

    private static int[] pickedByMeasure(double[] measures) {
        int[] cells = new int[SAMPLES];
        double share = Arrays.stream(measures).sum() / SAMPLES;
        double covered = 0;
        int cell = -1;
        for (int sample = 0; sample < SAMPLES; sample++) {
            while (covered < (sample + 0.5) * share) {
                covered += measures[++cell];
            }
            cells[sample] = cell;
        }
        return cells;
    }

    private static Transport at(List<Sample> samples) {
        double meanX = 0;
        double meanY = 0;
        double normX = 0;
        double normY = 0;
        double diffusion = 0;
        for (Sample sample : samples) {
            Problem problem = sample.problem();
            double retardation = sample.read(problem.retardation());
            double alongX = sample.read(problem.velocityX()) / retardation;
            double alongY = sample.read(problem.velocityY()) / retardation;
            double dispersivity =
                    (sample.read(problem.dispersivityAlong()) + sample.read(problem.dispersivityAcross())) / 2;
            meanX += alongX / SAMPLES;
            meanY += alongY / SAMPLES;
            normX = Math.hypot(normX, alongX);
            normY = Math.hypot(normY, alongY);
            diffusion += (sample.read(problem.diffusion()) / retardation + dispersivity * Math.hypot(alongX, alongY))
                    / SAMPLES;
        }
        double root = Math.sqrt(SAMPLES);
        return new Transport(normX / root, normY / root, Math.hypot(meanX, meanY), diffusion);
    }

    private static double scattered(int sample, int axis) {
        return sample / Math.pow(ROBERTS_RATIO, axis + 1) % 1;
    }
}

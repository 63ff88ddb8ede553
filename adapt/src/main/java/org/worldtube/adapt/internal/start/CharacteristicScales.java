package org.worldtube.adapt.internal.start;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.worldtube.fem.PointCoefficients;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.sample.SamplePoints;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Cells;
import org.worldtube.mesh.Mesh;

/**
 * The effective velocity and diffusion of a problem, on average over its domain and its time.
 *
 * @param speedX the root mean square of the velocity in x
 * @param drift the length of the mean velocity
 * @param diffusion the mean over all directions, with dispersion
 * @param frontWidth see {@link NonlinearScales}; infinite if the run is too short for a front to form
 */
public record CharacteristicScales(double speedX, double speedY, double drift, double diffusion, double frontWidth) {
    public static final CharacteristicScales NONE = new CharacteristicScales(0, 0, 0, 0, Double.POSITIVE_INFINITY);

    /** As many random points would give the means to 4 % of a standard deviation; they only choose whole numbers of cells. */
    private static final int SAMPLES = 512;

    /** ln 100: with less growth in the whole run, what a coarse mesh puts ahead of a front stays small. */
    private static final double MIN_GROWTH = 4.6;

    /** The real root of g⁴ = g + 1, which gives Roberts's low-discrepancy sequence in a cube. */
    private static final double ROBERTS_RATIO = 1.2207440846057596;

    public static CharacteristicScales in(Bounds box, Problem problem) {
        return meanOf(problem, box.duration(), _sample -> problem, sample -> new double[] {
            box.minX() + (box.maxX() - box.minX()) * scattered(sample, 0),
            box.minY() + (box.maxY() - box.minY()) * scattered(sample, 1),
            box.minT() + box.duration() * scattered(sample, 2)
        });
    }

    public static CharacteristicScales in(Cells domain, double endTime, Problem problem) {
        int[] cells = SamplePoints.cellsByMeasure(domain.cellCount(), domain::measure, SAMPLES);
        return meanOf(problem, endTime, _sample -> problem, sample -> new double[] {
            domain.centre(cells[sample], 0),
            domain.centre(cells[sample], 1),
            domain.dimension() == 2 ? endTime * scattered(sample, 2) : domain.centre(cells[sample], 2)
        });
    }

    /** With each region's own coefficients. */
    public static CharacteristicScales in(Mesh mesh, Problem problem) {
        int[] cells = SamplePoints.cellsByMeasure(mesh.cellCount(), mesh::volume, SAMPLES);
        return meanOf(
                problem,
                mesh.bounds().duration(),
                sample -> problem.in(mesh, mesh.region(cells[sample])),
                sample -> SamplePoints.centroid(mesh, cells[sample], SamplePoints.IN_CELL));
    }

    /** Those that would move φ as far in the whole time as these do in a fraction of it. */
    public CharacteristicScales during(double fraction) {
        return new CharacteristicScales(
                fraction * speedX, fraction * speedY, fraction * drift, fraction * diffusion, frontWidth);
    }

    double speed() {
        return Math.hypot(speedX, speedY);
    }

    /** Whether the flow mostly passes through the domain, rather than circulating in it. */
    boolean passesThrough() {
        return drift > speed() / 2;
    }

    private static CharacteristicScales meanOf(
            Problem whole, double duration, IntFunction<Problem> regions, IntFunction<double[]> places) {
        List<double[]> points = IntStream.range(0, SAMPLES).mapToObj(places).toList();
        NonlinearScales nonlinear = NonlinearScales.of(whole, points, _species -> DoubleStream.empty());
        double meanX = 0;
        double meanY = 0;
        double normX = 0;
        double normY = 0;
        double diffusion = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            double[] point = points.get(sample);
            PointCoefficients here = regions.apply(sample).at(point[0], point[1], point[2]);
            meanX += here.velocityX() / SAMPLES;
            meanY += here.velocityY() / SAMPLES;
            normX = Math.hypot(normX, here.velocityX());
            normY = Math.hypot(normY, here.velocityY());
            diffusion += here.diffusion().mean() / SAMPLES;
        }
        double root = Math.sqrt(SAMPLES);
        return new CharacteristicScales(
                normX / root,
                normY / root,
                Math.hypot(meanX, meanY),
                diffusion,
                nonlinear.growth() * duration > MIN_GROWTH ? nonlinear.frontWidth() : Double.POSITIVE_INFINITY);
    }

    private static double scattered(int sample, int axis) {
        return (sample + 1) / Math.pow(ROBERTS_RATIO, axis + 1) % 1;
    }
}

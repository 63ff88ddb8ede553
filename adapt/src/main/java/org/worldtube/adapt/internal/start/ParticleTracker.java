package org.worldtube.adapt.internal.start;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.worldtube.fem.PointCoefficients;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Release;
import org.worldtube.mesh.io.Waters;

/** Roughly where the clouds of releases go, by a random walk: the midpoint rule for advection, and Gaussian steps for diffusion. */
final class ParticleTracker {
    /** A budget for all releases; each has at least one. */
    private static final int PARTICLES = 64;

    /** Enough for ten steps in each tide of a month. */
    private static final int STEPS = 600;

    /** A place that a particle passed, and the standard deviation of a cloud of its age. */
    private record Puff(double x, double y, double width) {}

    private final List<Puff> puffs = new ArrayList<>();
    private final Random random = new Random(1);
    private final Problem problem;
    private final Waters waters;
    private final double endTime;

    ParticleTracker(List<Release> releases, Problem problem, Waters waters, double endTime) {
        this.problem = problem;
        this.waters = waters;
        this.endTime = endTime;
        int each = Math.max(1, PARTICLES / releases.size());
        for (Release release : releases) {
            boolean lasts = release.rate().constant().orElse(1) != 0;
            for (int particle = 0; particle < each; particle++) {
                follow(release, lasts ? STEPS * particle / each : 0);
            }
        }
    }

    /** The size of what matters at a place: the width of a cloud that comes near, plus the distance from it. */
    double scale(double x, double y) {
        double least = Double.POSITIVE_INFINITY;
        for (Puff puff : puffs) {
            double alongX = x - puff.x();
            double alongY = y - puff.y();
            least = Math.min(least, puff.width() + Math.sqrt(alongX * alongX + alongY * alongY));
        }
        return least;
    }

    /** The scale at the edge of the widest cloud, three standard deviations from its particles. */
    double scaleAtEdge() {
        return 4 * puffs.stream().mapToDouble(Puff::width).max().orElseThrow();
    }

    private void follow(Release release, int firstStep) {
        double step = endTime / STEPS;
        double[] place = {release.x(), release.y()};
        double radius = release.radiusIn(waters.bounds());
        double variance = radius * radius;
        Puff last = new Puff(place[0], place[1], radius);
        puffs.add(last);
        place = walked(place, radius);
        for (int done = firstStep; done < STEPS; done++) {
            double t = (done + 0.5) * step;
            double[] halfway = drifted(place, place, t, step / 2);
            double spread =
                    2 * step * problem.at(place[0], place[1], t).diffusion().mean();
            place = walked(drifted(place, halfway, t, step), Math.sqrt(spread));
            variance += spread;
            if (Math.hypot(place[0] - last.x(), place[1] - last.y()) > last.width()) {
                last = new Puff(place[0], place[1], Math.sqrt(variance));
                puffs.add(last);
            }
        }
    }

    /** Moved by the velocity of another place. */
    private double[] drifted(double[] from, double[] velocityAt, double t, double time) {
        PointCoefficients here = problem.at(velocityAt[0], velocityAt[1], t);
        return stepTo(from, from[0] + time * here.velocityX(), from[1] + time * here.velocityY());
    }

    private double[] walked(double[] from, double deviation) {
        return stepTo(from, from[0] + deviation * random.nextGaussian(), from[1] + deviation * random.nextGaussian());
    }

    /** A step that would end on land is not taken. */
    private double[] stepTo(double[] from, double x, double y) {
        return waters.contains(x, y) ? new double[] {x, y} : from;
    }
}

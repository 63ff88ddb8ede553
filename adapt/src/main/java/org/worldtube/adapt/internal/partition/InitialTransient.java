package org.worldtube.adapt.internal.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.worldtube.adapt.internal.partition.SlabPartitioner.Span;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.sample.SamplePoints;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/**
 * Slabs that grow geometrically from the time in which diffusion begins to spread a narrow initial state. That time weighs
 * nothing in the norm of a long slab, which would leave it unresolved.
 */
public final class InitialTransient {
    /** One mesh follows a transient over so many times its time scale. Empirical. */
    private static final double GROWTH = 256;

    /** A budget: it finds an initial state that covers a thousandth of the domain. */
    private static final int SAMPLES = 4096;

    /** The step of a difference quotient, as a fraction of the domain's side. */
    private static final double STEP = 1 / 256.0;

    private InitialTransient() {}

    /** The parts of a study's first span. */
    public static List<Span> graded(Span first, Problem problem, Mesh mesh) {
        double time = 1 / rayleighQuotient(problem, mesh);
        List<Span> parts = new ArrayList<>();
        double to = first.to();
        while (time > 0 && to - first.from() > GROWTH * time) {
            double from = first.from() + (to - first.from()) / GROWTH;
            parts.add(0, new Span(from, to, false, first.crossingRate()));
            to = from;
        }
        parts.add(0, new Span(first.from(), to, false, first.crossingRate()));
        return parts;
    }

    /** ∫ ∇u0 · K ∇u0 / ∫ u0², the rate at which diffusion first damps u0; at random points. */
    private static double rayleighQuotient(Problem problem, Mesh mesh) {
        List<Problem> regions = problem.inRegions(mesh);
        Bounds bounds = mesh.bounds();
        double stepX = STEP * (bounds.maxX() - bounds.minX());
        double stepY = STEP * (bounds.maxY() - bounds.minY());
        double t = bounds.minT();
        SplittableRandom random = new SplittableRandom(1);
        double energy = 0;
        double square = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            int cell = random.nextInt(mesh.cellCount());
            Problem own = regions.get(mesh.region(cell));
            double[] point = SamplePoints.random(mesh, cell, SamplePoints.IN_CELL, random);
            double x = point[0];
            double y = point[1];
            double value = own.initial().atOrNaN(x, y, t);
            double nextX = own.initial().atOrNaN(x + stepX, y, t);
            double nextY = own.initial().atOrNaN(x, y + stepY, t);
            double damped =
                    own.at(x, y, t).orNaN().diffusion().quadraticForm((nextX - value) / stepX, (nextY - value) / stepY);
            // With all three values, a sample beside a narrow spot gives no rate beyond that of the step.
            double held = (value * value + nextX * nextX + nextY * nextY) / 3;
            if (Double.isFinite(damped + held)) {
                energy += mesh.volume(cell) * damped;
                square += mesh.volume(cell) * held;
            }
        }
        return energy / square;
    }
}

package org.worldtube.adapt.internal.start;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Release;
import org.worldtube.mesh.io.Waters;

/**
 * Chooses how much of a shore the mesh keeps. Each of its vertices is in every level, whether or not φ comes near, and
 * no level brings back what is dropped. So it is fine where the releases' clouds go, and coarse elsewhere.
 */
public final class ShoreDetail {
    /** The shore moves by at most this fraction of a cloud's width plus its distance. Empirical. */
    private static final double FRACTION_OF_SCALE = 0.05;

    /** Where vertices are to spare, a far shore stays within this fraction of the domain, to be recognised on a map. */
    private static final double FARTHEST = 0.01;

    /** Where φ may be anywhere, the tolerance is this fraction of the domain: that of a release's default radius. */
    private static final double FINEST = 0.001;

    /** A budget: they give a first level of about 80,000 unknowns. */
    private static final int MOST_VERTICES = 400;

    private ShoreDetail() {}

    /** With no releases, φ may be anywhere. */
    public static Waters.Detail of(
            Problem problem, Waters waters, double endTime, List<Release> releases, List<double[]> points) {
        double length = waters.bounds().length();
        DoubleBinaryOperator tolerance = (x, y) -> FINEST * length;
        double fine = 0;
        if (!releases.isEmpty() && !problem.isSteady()) {
            ParticleTracker clouds = new ParticleTracker(releases, problem, waters, endTime);
            tolerance = (x, y) -> FRACTION_OF_SCALE * clouds.scale(x, y);
            fine = FRACTION_OF_SCALE * clouds.scaleAtEdge();
        }
        return new Waters.Detail(tolerance, fine, FARTHEST * length, MOST_VERTICES, points, !waters.isFromTriangles());
    }
}

package org.worldtube.post.diagnosis;

import java.util.List;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.PointCoefficients;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.sample.SamplePoints;
import org.worldtube.mesh.Mesh;

/** The flux through space-time of a φ that is 1, in each region of a mesh. */
record UnitFlux(Mesh mesh, List<Problem> regions) {
    Problem in(int cell) {
        return regions.get(mesh.region(cell));
    }

    /** The storage times (u, 1), or times (u, 0) in a steady problem. */
    Point at(int cell, Point point) {
        PointCoefficients here = in(cell).at(point.x(), point.y(), point.t());
        return new Point(here.velocityX(), here.velocityY(), in(cell).isSteady() ? 0 : 1).times(here.storage());
    }

    /** Whether it is constant within each region. */
    boolean isPiecewiseConstant() {
        return regions.stream().allMatch(Coefficient::isAdvectionConstantIn);
    }

    /**
     * The rate, per volume of space-time, at which a source would double a φ that is 1: in the whole run, or in a steady
     * problem while the flow crosses the domain.
     */
    double turnover(int cell) {
        Point flux = at(cell, Point.of(SamplePoints.centroid(mesh, cell, SamplePoints.IN_CELL)));
        return in(cell).isSteady()
                ? Math.hypot(flux.x(), flux.y()) / mesh.bounds().length()
                : flux.t() / mesh.bounds().duration();
    }
}

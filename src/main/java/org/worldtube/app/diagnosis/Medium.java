package org.worldtube.app.diagnosis;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;

/** A problem's coefficients in each region of a mesh. */
record Medium(Mesh mesh, List<Problem> regions) {
    static Medium of(Problem problem, Mesh mesh) {
        List<Problem> regions = new ArrayList<>();
        for (int region = 0; region < mesh.regions().size(); region++) {
            regions.add(problem.in(mesh, region));
        }
        return new Medium(mesh, regions);
    }

    Problem in(int cell) {
        return regions.get(mesh.region(cell));
    }

    /** The flux through space-time of a φ that is 1: (H β, R H), and nothing along t in a steady problem. */
    Point flux(int cell, Point point) {
        Problem problem = in(cell);
        double stored = problem.isSteady() ? 0 : point.read(problem.retardation());
        return new Point(point.read(problem.velocityX()), point.read(problem.velocityY()), stored)
                .times(point.read(problem.depth()));
    }

    /**
     * The rate, per volume of space-time, at which a source would double a φ that is 1: in the whole run, or in a steady
     * problem while the wind crosses the domain.
     */
    double turnover(int cell) {
        Point centre = Point.corner(mesh, cell, 0);
        for (int corner = 1; corner < 4; corner++) {
            centre = centre.plus(
                    1.0 / (corner + 1), Point.corner(mesh, cell, corner).minus(centre));
        }
        Point flux = flux(cell, centre);
        return in(cell).isSteady()
                ? Math.hypot(flux.x(), flux.y()) / mesh.bounds().length()
                : flux.t() / mesh.bounds().duration();
    }
}

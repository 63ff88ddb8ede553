package org.example;

import java.nio.file.Path;
import java.util.Optional;
import no.uib.cipr.matrix.Vector;
import org.worldtube.adapt.Marking;
import org.worldtube.adapt.Stop;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Field;
import org.worldtube.fem.toolkit.Element;
import org.worldtube.fem.toolkit.FeFunction;
import org.worldtube.fem.toolkit.FeMatrix;
import org.worldtube.fem.toolkit.FeSolution;
import org.worldtube.fem.toolkit.LinearSolver;
import org.worldtube.fem.toolkit.LinearSystem;
import org.worldtube.fem.toolkit.Measure;
import org.worldtube.fem.toolkit.Preconditioning;
import org.worldtube.fem.toolkit.Space;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.output.OutputFolder;
import org.worldtube.output.StudyFiles;
import org.worldtube.output.TablePrinter;

/** Galerkin's method in space-time (Steinbach 2015) for ∂t u − ε Δu = f, with a moving source. The error is in ∇u. */
public final class Heat {
    private static final int DEGREE = 2;
    private static final double EPSILON = 0.1;
    private static final double SPEED = 0.4;
    private static final double SHARPNESS = 10;
    private static final Field EXACT = (x, y, t) -> Math.exp(-SHARPNESS * squaredDistance(x, y, t));
    private static final Field EXACT_X = (x, y, t) -> -2 * SHARPNESS * (x - 0.3 - SPEED * t) * EXACT.at(x, y, t);
    private static final Field EXACT_Y = (x, y, t) -> -2 * SHARPNESS * (y - 0.5) * EXACT.at(x, y, t);
    private static final Field SOURCE = (x, y, t) -> -SPEED * EXACT_X.at(x, y, t)
            + 4 * EPSILON * SHARPNESS * (1 - SHARPNESS * squaredDistance(x, y, t)) * EXACT.at(x, y, t);

    private Heat() {}

    public static void main(String[] arguments) {
        Study study = Study.of(Heat::solve, Meshes.box(0, 1, 0, 1, 1, 3, 3, 3), Stop.atLevel(3))
                .marking(Marking.UNIFORM);
        try (OutputFolder folder = OutputFolder.open(Path.of("results", "heat"))) {
            StudyFiles.builder().frames(11).in(folder).run(study, new TablePrinter(System.out)::show);
        }
    }

    static FeSolution solve(Mesh mesh, Optional<FeFunction> previous) {
        Space space = Space.of(mesh, Element.lagrange(DEGREE));
        FeMatrix a = space.matrix((u, v, at) -> u.dt() * v.value() + EPSILON * (u.dx() * v.dx() + u.dy() * v.dy()));
        Vector b = space.vector((v, at) -> at.of(SOURCE) * v.value());
        FeFunction u = LinearSystem.of(a)
                .fixing(Measure.boundaryExcept("end"), EXACT)
                .solve(b, LinearSolver.gmres(Preconditioning.INCOMPLETE_LU));

        double error = space.integral(at ->
                Math.pow(at.of(u).dx() - at.of(EXACT_X), 2) + Math.pow(at.of(u).dy() - at.of(EXACT_Y), 2));
        return FeSolution.of(u)
                .withError(Math.sqrt(error))
                .withOrder(DEGREE)
                .withArray("source", space.interpolate(SOURCE));
    }

    private static double squaredDistance(double x, double y, double t) {
        return Math.pow(x - 0.3 - SPEED * t, 2) + Math.pow(y - 0.5, 2);
    }
}

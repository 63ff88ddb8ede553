package org.example;

import java.nio.file.Path;
import java.util.Optional;
import no.uib.cipr.matrix.Vector;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Field;
import org.worldtube.fem.toolkit.Element;
import org.worldtube.fem.toolkit.FeFunction;
import org.worldtube.fem.toolkit.FeMatrix;
import org.worldtube.fem.toolkit.FeSolution;
import org.worldtube.fem.toolkit.Jet;
import org.worldtube.fem.toolkit.LinearSolver;
import org.worldtube.fem.toolkit.LinearSystem;
import org.worldtube.fem.toolkit.Measure;
import org.worldtube.fem.toolkit.Preconditioning;
import org.worldtube.fem.toolkit.Space;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.io.Domain;
import org.worldtube.output.OutputFolder;
import org.worldtube.output.StudyFiles;
import org.worldtube.output.TablePrinter;

/** Poisson's problem on a cube less one octant, with the solution √r. The error is in the energy norm. */
public final class Fichera {
    private static final Field EXACT = (x, y, z) -> Math.sqrt(Math.sqrt(x * x + y * y + z * z));
    /** r^(−3/2): the source is −3/4 of it, and the gradient is half of it times (x, y, z). */
    private static final Field POWER = (x, y, z) -> EXACT.at(x, y, z) / (x * x + y * y + z * z);

    private Fichera() {}

    /** With an argument, it stops at that error and writes no VTU files. */
    public static void main(String[] arguments) {
        double goal = arguments.length == 0 ? 5e-3 : Double.parseDouble(arguments[0]);
        Mesh mesh = Domain.read(Path.of("fichera.msh")).solid();
        Study study =
                Study.of(Fichera::solve, mesh, level -> level.row().error().orElseThrow() < goal);
        try (OutputFolder folder = OutputFolder.open(Path.of("results", "fichera"))) {
            StudyFiles.Levels kept = arguments.length == 0 ? StudyFiles.Levels.ALL : StudyFiles.Levels.NONE;
            StudyFiles.builder().levels(kept).in(folder).run(study, new TablePrinter(System.out)::show);
        }
    }

    static FeSolution solve(Mesh mesh, Optional<FeFunction> previous) {
        Space space = Space.of(mesh, Element.lagrange(2));
        FeMatrix a = space.matrix((u, v, at) -> u.gradDot(v));
        Vector b = space.vector(Measure.CELLS.withDegree(2), (v, at) -> -0.75 * at.of(POWER) * v.value());
        LinearSystem system = LinearSystem.of(a).fixing(Measure.walls("outer", "notch"), EXACT);
        FeFunction u = previous.map(system::startingFrom)
                .orElse(system)
                .solve(b, LinearSolver.cg(Preconditioning.MULTIGRID).withTolerance(1e-6));

        double[] residuals = space.integralByCell(
                Measure.CELLS.withDegree(2),
                at -> square(at.h() * (at.of(u.gradient()).div() - 0.75 * at.of(POWER))));
        double[] jumps = space.integralByCell(
                Measure.FACETS.withDegree(2),
                at -> at.h() * square(at.of(u).jump().dn()));
        double error = space.integral(Measure.CELLS.withDegree(4), at -> {
            Jet w = at.of(u);
            double half = at.of(POWER) / 2;
            return square(w.dx() - half * at.x()) + square(w.dy() - half * at.y()) + square(w.dz() - half * at.z());
        });
        return FeSolution.of(u, residuals, jumps)
                .withError(Math.sqrt(error))
                .withOrder(2)
                .withArray("jumps", jumps);
    }

    private static double square(double value) {
        return value * value;
    }
}

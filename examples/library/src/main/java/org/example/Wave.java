package org.example;

import java.nio.file.Path;
import java.util.Optional;
import no.uib.cipr.matrix.DenseVector;
import org.worldtube.adapt.Stop;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Field;
import org.worldtube.fem.toolkit.BilinearForm;
import org.worldtube.fem.toolkit.Element;
import org.worldtube.fem.toolkit.FeFunction;
import org.worldtube.fem.toolkit.FeSolution;
import org.worldtube.fem.toolkit.Jet;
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

/** The wave equation as the system ∂t p + div w = 0, ∂t w + ∇p = 0, by least squares in space-time. The error is in L2. */
public final class Wave {
    /** A plane pulse, which crosses the square at the speed 1. */
    private static final Field P = (x, y, t) -> Math.exp(-60 * Math.pow(0.8 * x + 0.6 * y - 0.3 - t, 2));

    private static final Field W_X = (x, y, t) -> 0.8 * P.at(x, y, t);
    private static final Field W_Y = (x, y, t) -> 0.6 * P.at(x, y, t);

    private Wave() {}

    public static void main(String[] arguments) {
        Study study = Study.of(Wave::solve, Meshes.box(0, 1, 0, 1, 0.5, 2, 2, 1), Stop.dofsAbove(50_000));
        try (OutputFolder folder = OutputFolder.open(Path.of("results", "wave"))) {
            StudyFiles.builder().in(folder).run(study, new TablePrinter(System.out)::show);
        }
    }

    static FeSolution solve(Mesh mesh, Optional<FeFunction> previous) {
        Space space = Space.of(mesh, Element.lagrange(2), Element.lagrange(2).times(2));
        BilinearForm squares =
                (u, v, at) -> mass(u) * mass(v) + momentum(u, 0) * momentum(v, 0) + momentum(u, 1) * momentum(v, 1);
        LinearSystem system = LinearSystem.of(space.matrix(squares))
                .fixing(0, Measure.boundaryExcept("end"), P)
                .fixing(1, Measure.walls("start"), W_X, W_Y);
        FeFunction u = previous.map(system::startingFrom)
                .orElse(system)
                .solve(
                        new DenseVector(space.size()),
                        LinearSolver.cg(Preconditioning.INCOMPLETE_LU).withTolerance(1e-7));

        double[] residuals =
                space.integralByCell(Measure.CELLS.withDegree(2), at -> squares.at(at.of(u), at.of(u), at));
        return FeSolution.of(u, residuals)
                .withError(u.errorAgainst(P, W_X, W_Y))
                .withArray("w", u.part(1));
    }

    private static double mass(Jet u) {
        return u.part(0).dt() + u.part(1).div();
    }

    private static double momentum(Jet u, int axis) {
        return u.part(1).component(axis).dt() + u.part(0).d(axis);
    }
}

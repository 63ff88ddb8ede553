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
import org.worldtube.fem.toolkit.Space;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.output.OutputFolder;
import org.worldtube.output.StudyFiles;
import org.worldtube.output.TablePrinter;

/** Darcy flow on triangles: σ + ∇p = 0 and div σ = f, with a Raviart-Thomas flux. The error is the flux's, in L2. */
public final class MixedPoisson {
    private static final Field PRESSURE = (x, y, t) -> Math.exp(x) * Math.cos(Math.PI * y);
    private static final Field FLUX_X = (x, y, t) -> -PRESSURE.at(x, y, t);
    private static final Field FLUX_Y = (x, y, t) -> Math.PI * Math.exp(x) * Math.sin(Math.PI * y);
    private static final Field SOURCE = (x, y, t) -> (Math.PI * Math.PI - 1) * PRESSURE.at(x, y, t);

    private MixedPoisson() {}

    public static void main(String[] arguments) {
        Study study = Study.of(MixedPoisson::solve, Meshes.box(0, 1, 0, 1, 1, 4, 4, 1), Stop.atLevel(4))
                .marking(Marking.UNIFORM);
        try (OutputFolder folder = OutputFolder.open(Path.of("results", "mixed-poisson"))) {
            StudyFiles.builder().in(folder).run(study, new TablePrinter(System.out)::show);
        }
    }

    static FeSolution solve(Mesh mesh, Optional<FeFunction> previous) {
        Space space = Space.onTriangles(mesh, Element.discontinuous(1), Element.raviartThomas(2));
        FeMatrix a = space.matrix((u, v, at) -> u.part(1).dot(v.part(1))
                - u.part(0).value() * v.part(1).div()
                - u.part(1).div() * v.part(0).value());
        Vector b = space.vector((v, at) -> -at.of(SOURCE) * v.part(0).value())
                .add(space.vector(
                        Measure.walls("left", "right"),
                        (v, at) -> -at.of(PRESSURE) * v.part(1).dotNormal()));
        FeFunction u = LinearSystem.of(a)
                .fixing(1, Measure.walls("bottom", "top"), Field.of(0), Field.of(0))
                .solve(b, LinearSolver.direct().withTolerance(1e-12));
        FeFunction flux = u.part(1);

        // The block of the divergence, times the flux, is the source: in each cell, and to rounding.
        Vector imbalance = a.block(0, 1).multAdd(-1, flux.coefficients(), space.block(b, 0));
        System.out.println("greatest imbalance " + imbalance.norm(Vector.Norm.Infinity));
        return FeSolution.of(u)
                .withError(flux.errorAgainst(FLUX_X, FLUX_Y))
                .withOrder(2)
                .withArray("flux", flux);
    }
}

package org.worldtube.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.worldtube.adapt.Checking;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Marking;
import org.worldtube.adapt.Slabs;
import org.worldtube.adapt.Stop;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Field;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.method.Methods;
import org.worldtube.fem.toolkit.Element;
import org.worldtube.fem.toolkit.FeFunction;
import org.worldtube.fem.toolkit.FeSolution;
import org.worldtube.fem.toolkit.LinearSolver;
import org.worldtube.fem.toolkit.LinearSystem;
import org.worldtube.fem.toolkit.Measure;
import org.worldtube.fem.toolkit.Preconditioning;
import org.worldtube.fem.toolkit.Space;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** A weak form of one's own in a study: Laplace's equation with the singularity r^(1/2) sin(θ/2) at the middle of a wall. */
class OwnMethodTest {
    private static final Field EXACT = (x, y, t) -> Math.sqrt(Math.max(0, Math.hypot(x, y) - x) / 2);
    private static final Field SLOPE_X = (x, y, t) -> -EXACT.at(x, y, t) / (2 * Math.hypot(x, y));
    private static final Field SLOPE_Y = (x, y, t) -> EXACT.at(-x, y, t) / (2 * Math.hypot(x, y));
    private static final Mesh MESH = Meshes.box(-1, 1, 0, 1, 1, 4, 2, 1);

    @TempDir
    Path scratch;

    private static FeSolution solve(Mesh mesh, Optional<FeFunction> previous) {
        Space space = Space.onTriangles(mesh, Element.lagrange(1));
        LinearSystem system =
                LinearSystem.of(space.matrix((u, v, at) -> u.gradDot(v))).fixing(Measure.BOUNDARY, EXACT);
        FeFunction u = previous.map(system::startingFrom)
                .orElse(system)
                .solve(new DenseVector(space.size()), LinearSolver.cg(Preconditioning.MULTIGRID));
        double[] jumps = space.integralByCell(
                Measure.FACETS, at -> at.h() * Math.pow(at.of(u).jump().dn(), 2));
        return FeSolution.of(u, jumps)
                .withError(u.gradient().errorAgainst(SLOPE_X, SLOPE_Y))
                .withOrder(1)
                .withArray("slope", u.gradient());
    }

    @Test
    void adaptivityRestoresTheRateAndTheFilesShowIt() throws IOException {
        ConvergenceTable uniform = ConvergenceTable.EMPTY;
        for (Level level : Study.of(OwnMethodTest::solve, MESH, Stop.atLevel(3)).marking(Marking.UNIFORM)) {
            uniform = uniform.with(level);
        }
        assertEquals(0.5, uniform.fittedRate(), 0.05);

        Level last;
        try (OutputFolder folder = OutputFolder.open(scratch)) {
            last = StudyFiles.builder()
                    .in(folder)
                    .run(Study.of(OwnMethodTest::solve, MESH, Stop.estimateBelow(0.2)), table -> {})
                    .orElseThrow();
        }
        ConvergenceTable table = ConvergenceTable.read(scratch.resolve(ConvergenceTable.FILE_NAME));
        assertEquals(1, table.fittedRate(), 0.15);
        assertEquals(last.index() + 1, table.rows().size());
        assertTrue(last.estimate() < 0.2 && table.column("estimate")[last.index() - 1] >= 0.2);
        assertEquals(EXACT.at(0.3, 0.4, 0), last.solution().at(0.3, 0.4, 0.5), 2e-3);
        assertTrue(Files.readString(scratch.resolve("convergence.svg")).contains("order 1: slope −1/2"));
        String level = Files.readString(scratch.resolve("level-01.vtu"));
        assertTrue(Stream.of("phi", "slope", "indicator", "marked").allMatch(name -> level.contains("Name=\"" + name)));
        assertEquals(
                last.index() + 1,
                Checkpoint.read(scratch.resolve(Checkpoint.FILE_NAME))
                        .table()
                        .rows()
                        .size());
    }

    @Test
    void whatRestsOnTheTransportEquationIsRefused() {
        Study study = Study.of(OwnMethodTest::solve, MESH, Stop.atLevel(1));
        refused("the check", study.until(Stop.checkedBelow(0.1)));
        refused("the check", study.checking(Checking.ALL));
        refused("stretched cells", study.anisotropic());
        refused("time slabs", study.slabs(Slabs.equal(MESH.bounds(), 2)));
        refused("an error estimator", study.estimator((problem, slab) -> new double[0]));
        refused(
                "no indicators",
                Study.of((mesh, previous) -> FeSolution.of(solve(mesh, previous).function()), MESH, Stop.atLevel(1)));
        Level first = study.iterator().next();
        assertThrows(BadInputException.class, () -> study.richerThan(first));
    }

    /** It implements the plain interface, and is given a problem only because a study needs one. */
    @Test
    void aMethodThatIgnoresItsProblemIsNotChecked() {
        Method other = new Method() {
            @Override
            public Solution solve(Problem ignored, Mesh mesh, Solution previous, Accuracy accuracy) {
                return Methods.broken(1)
                        .solve(Problem.builder().initial(Field.of(1)).build(), mesh, previous, accuracy);
            }

            @Override
            public double bytesFor(double cells) {
                return 0;
            }
        };
        refused(
                "the check",
                Study.of(Problem.builder().build(), MESH)
                        .method(other)
                        .checking(Checking.ALL)
                        .until(Stop.atLevel(0)));
    }

    private static void refused(String cause, Study study) {
        String message = assertThrows(BadInputException.class, () -> study.forEach(level -> {}))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }
}

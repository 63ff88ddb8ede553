package org.worldtube.post.internal.series;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

class TimeLinesTest {
    /** The second corner has the size of a map's coordinates. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 5e6})
    void linesThroughVerticesWallsAndCellsCoverAllTimeWithTheSolutionsValues(double corner) {
        Random random = new Random(5);
        Mesh mesh = Meshes.box(corner, corner + 2, corner, corner + 1, 3, 2, 2, 2);
        for (int round = 0; round < 4; round++) {
            mesh = mesh.refined(random.ints(12, 0, mesh.cellCount()).toArray());
        }
        Field phi = (x, y, t) -> y - corner + Math.pow(x - corner - t, 2);
        Problem problem = Problem.builder()
                .velocity(1, 0)
                .initial(phi)
                .defaultBoundary(Condition.value(phi))
                .build();
        Solution solution = Methods.broken(2).solve(problem, mesh, null, Accuracy.TIGHT);
        TimeLines walk = new TimeLines(mesh);
        for (int point = 0; point < 2 * mesh.vertexCount(); point++) {
            boolean onVertex = point < mesh.vertexCount();
            double x = onVertex ? mesh.coordinate(point, 0) : corner + 2 * random.nextDouble();
            double y = onVertex ? mesh.coordinate(point, 1) : corner + random.nextDouble();
            List<TimePolynomial> pieces = walk.pieces(solution, x, y);
            double reached = 0;
            for (TimePolynomial piece : pieces) {
                assertEquals(reached, piece.start());
                assertEquals(phi.at(x, y, piece.time(0.3)), piece.value(0.3), 1e-5);
                reached = piece.end();
            }
            assertEquals(3, reached);
        }
    }

    /** The strip swings to and fro, so points leave it and come back. The second start has the size of a date in seconds. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 2e9})
    void aLineHasPiecesExactlyWhileAMovingDomainHoldsIt(double start) {
        Random random = new Random(6);
        Mesh box = Meshes.box(0, 1, 0, 1, 4, 2, 2, 4);
        box = box.refined(random.ints(30, 0, box.cellCount()).toArray());
        double[] moved = box.arrays().coordinates().clone();
        for (int at = 0; at < moved.length; at += 3) {
            moved[at] += swing(moved[at + 2]);
            moved[at + 2] += start;
        }
        Mesh mesh = new Mesh(box.arrays().withCoordinates(moved), box.patches(), null);
        Field phi = (x, y, t) -> x + 2 * y;
        Problem problem = Problem.builder()
                .initial(phi)
                .defaultBoundary(Condition.value(phi))
                .build();
        Solution solution = Methods.broken(1).solve(problem, mesh, null, Accuracy.TIGHT);
        TimeLines lines = new TimeLines(mesh);
        for (int point = 0; point < 100; point++) {
            double x = point % 2 == 0 ? random.nextInt(1, 8) / 4.0 : random.nextDouble(2);
            double y = point % 2 == 0 ? random.nextInt(5) / 4.0 : random.nextDouble();
            double inside = 0;
            for (TimePolynomial piece : lines.pieces(solution, x, y)) {
                assertEquals(0.5, x - swing(piece.time(0.5) - start), 0.5 + 1e-5);
                assertEquals(x + 2 * y, piece.value(0.5), 1e-5);
                inside += piece.end() - piece.start();
            }
            assertEquals(4 * Math.min(x, 2 - x), inside, 1e-5);
        }
    }

    private static double swing(double time) {
        return 1 - Math.abs(time % 2 - 1);
    }
}

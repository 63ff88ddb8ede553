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
}

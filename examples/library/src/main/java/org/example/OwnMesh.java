package org.example;

import org.worldtube.adapt.Level;
import org.worldtube.adapt.Stop;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.io.DomainBuilder;
import org.worldtube.output.ConvergenceTable;

/** A wave runs down a channel that widens, on a mesh from arrays. It prints the table as CSV. */
public final class OwnMesh {
    private OwnMesh() {}

    public static void main(String[] arguments) {
        double[][] points = {{0, 0}, {1, -0.2}, {2, -0.4}, {0, 1}, {1, 1}, {2, 1}};
        int[][] triangles = {{0, 1, 4}, {0, 4, 3}, {1, 2, 5}, {1, 5, 4}};
        Mesh mesh = DomainBuilder.triangles(points, triangles)
                .wall("inlet", new int[] {0, 3}, new int[] {0, 1}, new int[] {1, 2})
                .build()
                .extruded(2, 2);

        Field wave = (x, y, t) -> Math.sin(3 * (x - t)) * Math.cos(2 * y);
        Problem problem = Problem.builder()
                .velocity(1, 0)
                .initial(wave)
                .boundary("inlet", Condition.value(wave))
                .defaultBoundary(Condition.open())
                .exact(wave)
                .build();
        ConvergenceTable table = ConvergenceTable.EMPTY;
        for (Level level : Study.of(problem, mesh).until(Stop.checkedBelow(0.01))) {
            table = table.with(level);
        }
        System.out.print(table.stored().csv());
    }
}

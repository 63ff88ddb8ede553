package org.example;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Marking;
import org.worldtube.adapt.Stop;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** Follows a Gaussian hill with a marking rule of its own, and prints the error against the exact solution. */
public final class OwnMarking {
    private OwnMarking() {}

    public static void main(String[] arguments) {
        Field hill = (x, y, t) -> Math.exp(-(Math.pow(x - 0.5, 2) + Math.pow(y - 0.35 - 0.3 * t, 2)) / 0.01);
        Problem problem =
                Problem.builder().velocity(0, 0.3).initial(hill).exact(hill).build();
        Mesh mesh = Meshes.box(0, 1, 0, 1, 1, 6, 6, 3);

        System.out.println("level dofs estimate error");
        for (Level level : Study.of(problem, mesh).marking(nearLargest(0.2)).until(Stop.estimateBelow(0.01))) {
            double error = level.row().error().orElseThrow();
            System.out.printf(Locale.ROOT, "%d %d %.4f %.4f%n", level.index(), level.dofs(), level.estimate(), error);
        }
    }

    /** The maximum strategy: every cell whose indicator is at least a share of the largest. */
    private static Marking nearLargest(double share) {
        return level -> {
            double[] indicators = level.indicators();
            double threshold = share * Arrays.stream(indicators).max().orElseThrow();
            return IntStream.range(0, indicators.length)
                    .filter(cell -> indicators[cell] >= threshold)
                    .toArray();
        };
    }
}

package org.worldtube.app.diagnosis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.Decimals;

/** What in a case may keep a solve from converging. */
public final class LikelyCause {
    /** A wind that can multiply φ by e to this power in one run makes the system nearly singular. */
    static final double STRONG_CONVERGENCE = 10;

    private LikelyCause() {}

    /** What can be told before any solve, each with its cure. */
    public static List<String> warnings(Problem problem, Mesh start) {
        return Stream.concat(
                        SealedWalls.warnings(problem, start).stream(),
                        ConvergencePoint.warning(problem, start).stream())
                .toList();
    }

    /** A sentence with the cause and its cure, if the case shows one. */
    public static Optional<String> of(Problem problem, Mesh start) {
        return warnings(problem, start).stream()
                .findFirst()
                .or(() -> convergingWind(problem, start))
                .map(cause -> "A likely cause: " + cause);
    }

    private static Optional<String> convergingWind(Problem problem, Mesh start) {
        if (problem.form() == Problem.Form.ADVECTIVE) {
            return Optional.empty();
        }
        try {
            double exponent = Divergence.greatestGrowth(Medium.of(problem, start));
            return exponent > STRONG_CONVERGENCE
                    ? Optional.of("the wind converges, enough to multiply phi by exp(" + Decimals.rounded(exponent, 2)
                            + ") in places. If that is not meant, set problem.form = \"advective\"; otherwise start"
                            + " from a finer mesh")
                    : Optional.empty();
        } catch (BadInputException undefined) {
            // A coefficient may be singular on the faces of cells, where no solve reads it.
            return Optional.empty();
        }
    }
}

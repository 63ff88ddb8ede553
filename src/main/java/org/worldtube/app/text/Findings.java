package org.worldtube.app.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.StateField;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.post.diagnosis.Diagnosis;
import org.worldtube.post.diagnosis.Point;
import org.worldtube.support.Decimals;

/** Words what a {@link Diagnosis} finds, each with its cure. */
public final class Findings {
    /** A place is told to this many digits of the domain's size. */
    private static final int DIGITS = 3;

    /** A bound below this fraction of the excess, such as the far tail of a Gaussian, is told as 0. */
    private static final double NEGLIGIBLE = 1e-6;

    private static final int MAX_MISMATCHES = 4;

    private Findings() {}

    /** What can be told before any solve. */
    public static List<String> warnings(Problem problem, Mesh start) {
        List<String> warnings = ofFlow(problem, start);
        problem.species().forEach(species -> addMismatches(species, start, warnings));
        return warnings;
    }

    private static void addMismatches(Problem problem, Mesh start, List<String> warnings) {
        List<String> missed = Diagnosis.of(problem, start).mismatchesOfExact().stream()
                .map(mismatch -> describe(mismatch, start) + ", as at "
                        + place(mismatch.place(), start.bounds(), problem.isSteady()))
                .toList();
        if (!missed.isEmpty()) {
            warnings.add((problem.name().equals(StateField.OWN) ? "problem" : "species." + problem.name())
                    + ".exact does not solve this problem, so the error against it will not go to 0: "
                    + String.join("; ", missed.subList(0, Math.min(missed.size(), MAX_MISMATCHES)))
                    + (missed.size() > MAX_MISMATCHES ? "; and " + (missed.size() - MAX_MISMATCHES) + " more" : ""));
        }
    }

    private static String describe(Diagnosis.Mismatch mismatch, Mesh mesh) {
        String by = " by " + Decimals.rounded(100 * mismatch.fraction(), 2) + " %";
        return switch (mismatch.part()) {
            case EQUATION -> "it misses the equation" + by;
            case INITIAL_STATE -> "it misses the initial state" + by;
            case WALL ->
                "it misses the condition of "
                        + WallNames.of(mesh.patches().get(mismatch.patch())).stream()
                                .findFirst()
                                .map(name -> "the wall '" + name + "'")
                                .orElse("a wall that has no name")
                        + by;
            case JUMP -> "it or its normal flux jumps, which takes a source along a line";
        };
    }

    /** Most sealed walls that the flow meets are outlets that were forgotten. */
    private static List<String> ofFlow(Problem problem, Mesh start) {
        Diagnosis diagnosis = Diagnosis.of(problem, start);
        List<String> warnings = new ArrayList<>();
        for (int patch : diagnosis.sealedPatches()) {
            List<String> names = start.patches().get(patch);
            String opening = names.isEmpty()
                    ? "name it in the domain file and give it open = true"
                    : "give [boundary." + names.get(0) + "] open = true";
            diagnosis
                    .outflowThrough(patch)
                    .ifPresent(
                            point -> warnings.add(
                                    "the wind blows into " + sealedWall(names) + ", as at "
                                            + place(point, start.bounds(), problem.isSteady())
                                            + ". Phi piles up there, and mass is lost until the mesh resolves the pile. If it is an outlet, "
                                            + opening
                                            + "; if it is solid, make the wind follow it by problem.balance = true, or set problem.form = \"advective\""));
        }
        diagnosis
                .convergencePoint()
                .ifPresent(
                        point -> warnings.add(
                                "the wind converges on " + place(point, start.bounds(), true)
                                        + ", and nothing takes phi out there, so it piles up. If the flow leaves there, as at a well,"
                                        + " declare that under [well], set problem.form = \"advective\", or give a decay that equals the convergence"));
        return warnings;
    }

    /** A sentence with what may keep a solve from converging, if the case shows anything. */
    public static Optional<String> likelyCause(Problem problem, Mesh start) {
        return ofFlow(problem, start).stream()
                .findFirst()
                .or(() -> Diagnosis.of(problem, start)
                        .growthExponent()
                        .map(exponent ->
                                "the wind converges, enough to multiply phi by exp(" + Decimals.rounded(exponent, 2)
                                        + ") in places. If that is not meant, set problem.form = \"advective\"; otherwise start"
                                        + " from a finer mesh"))
                .map(cause -> "A likely cause: " + cause);
    }

    /** By how much and where φ leaves the bounds of the maximum principle, for the closing line. */
    public static Optional<String> violatedBounds(Problem problem, Mesh start, Solution solution) {
        return problem.species().stream()
                .flatMap(own -> violatedBy(own, start, solution.of(own)).stream())
                .findFirst();
    }

    private static Optional<String> violatedBy(Problem problem, Mesh start, Solution solution) {
        Diagnosis diagnosis = Diagnosis.of(problem, start);
        List<String> found = diagnosis.violations(solution).stream()
                .map(violation -> describe(violation, solution))
                .toList();
        if (found.isEmpty()) {
            return Optional.empty();
        }
        String cause = diagnosis.sealedPatches().stream()
                .filter(diagnosis::isCrossed)
                .findFirst()
                .map(patch -> "; the wind does not quite follow "
                        + sealedWall(start.patches().get(patch))
                        + ", which may be why; problem.form = \"advective\" allows for that")
                .orElse("");
        return Optional.of(problem.name() + " is " + String.join(", and ", found) + cause);
    }

    private static String describe(Diagnosis.Violation violation, Solution solution) {
        double bound = violation.bound();
        double excess = Math.abs(violation.phi() - bound);
        return Decimals.rounded(excess, 2) + (violation.phi() < bound ? " below the least" : " above the greatest")
                + " value that its data allow, "
                + Decimals.rounded(Math.abs(bound) < NEGLIGIBLE * excess ? 0 : bound, 4)
                + ", at " + place(violation.place(), solution.bounds(), solution.isSteady());
    }

    private static String sealedWall(List<String> names) {
        return (names.isEmpty() ? "a sealed wall that has no name" : "the sealed wall '" + names.get(0) + "'")
                + " (flux = 0)";
    }

    private static String place(Point point, Bounds domain, boolean steady) {
        return "x = " + told(point.x(), domain.maxX() - domain.minX()) + ", y = "
                + told(point.y(), domain.maxY() - domain.minY())
                + (steady ? "" : ", t = " + told(point.t(), domain.duration()));
    }

    private static String told(double coordinate, double extent) {
        double step = Math.pow(10, Math.floor(Math.log10(extent)) - DIGITS);
        return Decimals.rounded(step * Math.rint(coordinate / step), 12);
    }
}

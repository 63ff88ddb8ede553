package org.worldtube.app.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;

/** Finds walls with {@code flux = 0} into which the wind blows. Most are outlets that were forgotten. The advective form has none. */
public final class SealedWalls {
    private SealedWalls() {}

    /** One for each such wall, with its cure. */
    public static List<String> warnings(Problem problem, Mesh mesh) {
        List<String> warnings = new ArrayList<>();
        for (int patch : patches(problem, mesh)) {
            Optional<Point> place = new WallWind(Medium.of(problem, mesh), patch).blowsInto();
            if (place.isPresent()) {
                List<String> names = mesh.patches().get(patch);
                String opening = names.isEmpty()
                        ? "name it in the domain file and give it open = true"
                        : "give [boundary." + names.get(0) + "] open = true";
                warnings.add("the wind blows into " + describe(mesh, patch) + ", as at "
                        + place.get().describe(mesh.bounds(), problem.isSteady())
                        + ". Phi piles up there, and mass is lost until the mesh resolves the pile. If it is an outlet, "
                        + opening + "; if it is solid, make the wind follow it, or set problem.form = \"advective\"");
            }
        }
        return warnings;
    }

    /** A sealed wall that the wind crosses, if only a little. */
    static Optional<String> crossed(Problem problem, Mesh mesh) {
        return patches(problem, mesh).stream()
                .filter(patch -> new WallWind(Medium.of(problem, mesh), patch).isCrossed())
                .findFirst()
                .map(patch -> describe(mesh, patch));
    }

    private static List<Integer> patches(Problem problem, Mesh mesh) {
        List<Integer> sealed = new ArrayList<>();
        List<Condition> conditions = problem.conditionsOn(mesh);
        for (int patch = 0; patch < conditions.size(); patch++) {
            Condition condition = conditions.get(patch);
            if (problem.form() == Problem.Form.CONSERVATIVE
                    && condition.kind() == Condition.Kind.FLUX
                    && condition.data().constant().orElse(1) == 0) {
                sealed.add(patch);
            }
        }
        return sealed;
    }

    private static String describe(Mesh mesh, int patch) {
        List<String> names = mesh.patches().get(patch);
        return (names.isEmpty() ? "a sealed wall that has no name" : "the sealed wall '" + names.get(0) + "'")
                + " (flux = 0)";
    }
}

package org.worldtube.fem.toolkit;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** A method of your own, for {@code Study.of(method, mesh, stop)}. It knows its equation, and reads no {@link Problem}. */
@FunctionalInterface
public interface FeMethod extends Method {
    /** Solves on one mesh. After the first level, {@code previous} is the last one's function, to start an iteration from. */
    FeSolution solve(Mesh mesh, Optional<FeFunction> previous);

    @Override
    default Solution solve(Problem problem, Mesh mesh, @Nullable Solution previous, Accuracy accuracy) {
        FeSolution solution =
                solve(mesh, previous instanceof FeSolution own ? Optional.of(own.function()) : Optional.empty());
        if (!solution.mesh().equals(mesh)) {
            throw new BadInputException("a method must solve on the mesh that it is given");
        }
        return solution;
    }

    /** 0, unless you tell a study when to stop for lack of memory. */
    @Override
    default double bytesFor(double cells) {
        return 0;
    }
}

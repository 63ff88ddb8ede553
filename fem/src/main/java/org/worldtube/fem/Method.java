package org.worldtube.fem;

import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** A discretisation with its solver. {@code org.worldtube.fem.method.Methods} makes them. */
public interface Method {
    /**
     * Solves on one mesh.
     *
     * @param previous a solution to start from: on {@code mesh}, on the mesh that it was refined from, or, if it was not
     *     refined, on any mesh of the same domain
     * @throws BadInputException if the method cannot treat the problem or the mesh
     * @throws SolverException if the solver does not converge
     */
    Solution solve(Problem problem, Mesh mesh, @Nullable Solution previous, Accuracy accuracy);

    /** About how many bytes of heap a solve on so many tetrahedra needs at its peak. */
    double bytesFor(double cells);
}

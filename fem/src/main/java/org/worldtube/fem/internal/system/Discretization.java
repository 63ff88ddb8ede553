package org.worldtube.fem.internal.system;

import org.worldtube.fem.Problem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** A choice of spaces for σ, λ and φ. */
public interface Discretization {
    /**
     * Refuses what these spaces cannot do, without assembling anything.
     *
     * @throws BadInputException with the reason and the space to use instead
     */
    default void check(Problem problem, Mesh mesh) {}

    /** The system on one mesh. Its matrices are assembled only when a solver asks for them. */
    DiscreteSystem discretize(Problem problem, Mesh mesh);

    /** About how many unknowns so many tetrahedra carry. */
    double dofsFor(double cells);

    /** About how many bytes of heap {@link DiscreteSystem#solveFast} needs on so many tetrahedra. */
    double bytesFor(double cells);
}

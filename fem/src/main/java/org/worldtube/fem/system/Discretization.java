package org.worldtube.fem.system;

import org.worldtube.fem.Problem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Internal;

/** A choice of spaces for σ, λ and φ. */
public interface Discretization {
    /**
     * Refuses what these spaces cannot do, without assembling anything.
     *
     * @throws BadInputException with the reason and the space to use instead
     */
    default void check(Problem problem, Mesh mesh) {}

    /**
     * Returns this, if its systems have {@link DiscreteSystem#blocks}.
     *
     * @throws BadInputException otherwise, with the reason
     */
    default Discretization requireFiveBlocks() {
        return this;
    }

    /** Whether it takes a mesh of which only some cells were refined. */
    default boolean refinesLocally() {
        return true;
    }

    /** The system on one mesh. Its matrices are assembled only when a solver asks for them. */
    DiscreteSystem discretize(Problem problem, Mesh mesh);

    /** About how many unknowns so many tetrahedra carry. */
    double dofsFor(double cells);

    /** About how many bytes of heap {@link DiscreteSystem#solveFast} needs on so many tetrahedra. */
    double bytesFor(double cells);

    /** The same for the schur solver, which holds the five blocks, the preconditioners' factors and a Krylov basis. */
    @Internal
    default double schurBytesFor(double cells) {
        return dofsFor(cells) * (12_000 + 150 * Math.cbrt(dofsFor(cells)));
    }
}

package org.worldtube.fem.internal.raviartthomas;

import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.element.PaperEquation;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.fem.system.Discretization;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** The space {@code raviart-thomas}, of degree 1 or 2. */
public record RaviartThomasSpace(int degree, InitialFlux initialFlux) implements Discretization {
    /** What holds for σ at the first time. */
    public enum InitialFlux {
        /** σ* is the initial state, so its mass cannot be dropped. */
        IMPOSED,
        /** Only φ takes the initial state, as in the paper. */
        FREE
    }

    private static final double[] DOFS_PER_CELL = {19 / 6.0, 43 / 3.0};
    /** The heap is about a · dofs + b · dofs^(4/3), the second term being the fill of nested dissection. */
    private static final double BYTES_PER_DOF = 900;

    private static final double FILL_BYTES = 22;
    private static final double SCHUR_BYTES_PER_DOF = 1500;

    public RaviartThomasSpace {
        if (degree < 1 || degree > DOFS_PER_CELL.length) {
            throw new BadInputException("the raviart-thomas space has the degrees 1 and 2, not " + degree);
        }
    }

    @Override
    public void check(Problem problem, Mesh mesh) {
        PaperEquation.require("raviart-thomas", problem, mesh);
    }

    @Override
    public DiscreteSystem discretize(Problem problem, Mesh mesh) {
        check(problem, mesh);
        MixedSpaces spaces = MixedSpaces.of(degree, problem, mesh);
        return new MixedSystem(spaces, new EssentialDofs(spaces, initialFlux));
    }

    @Override
    public double dofsFor(double cells) {
        return cells * DOFS_PER_CELL[degree - 1];
    }

    @Override
    public double bytesFor(double cells) {
        return dofsFor(cells) * (BYTES_PER_DOF + FILL_BYTES * Math.cbrt(dofsFor(cells)));
    }

    @Override
    public double schurBytesFor(double cells) {
        return bytesFor(cells) + dofsFor(cells) * SCHUR_BYTES_PER_DOF;
    }
}

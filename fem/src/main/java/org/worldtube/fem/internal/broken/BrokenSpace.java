package org.worldtube.fem.internal.broken;

import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.element.PaperEquation;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.fem.system.Discretization;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** The space {@code broken}, with φ of degree 1 to 3. */
public final class BrokenSpace implements Discretization {
    private static final int HIGHEST_DEGREE = 3;
    private static final double CELLS_A_VERTEX = 6;
    /** The peak heap of the fast path for each unknown, by degree, with room for the collector. */
    private static final double[] BYTES_A_DOF = {1400, 1800, 2800, 4200};

    private final BrokenTables tables;

    public BrokenSpace(int degree) {
        this(degree, HIGHEST_DEGREE);
    }

    private BrokenSpace(int degree, int highest) {
        if (degree < 1 || degree > highest) {
            throw new BadInputException("the broken space has the degrees 1 to " + highest + ", not " + degree);
        }
        // Exact for a linear wind in Z, which is all that the rate of convergence needs.
        tables = BrokenTables.of(degree, 2 * degree + 1);
    }

    /** The space that checks a solution of this degree. Degree 4 serves for that alone. */
    public static BrokenSpace richerThan(int degree) {
        return new BrokenSpace(Math.min(degree, HIGHEST_DEGREE) + 1, HIGHEST_DEGREE + 1);
    }

    @Override
    public void check(Problem problem, Mesh mesh) {
        PaperEquation.require("broken", problem, mesh);
    }

    @Override
    public DiscreteSystem discretize(Problem problem, Mesh mesh) {
        // Strong decay makes S a mass matrix, which the lower rule would leave nearly singular.
        int degree = tables.degree();
        return new BrokenSystem(
                BrokenSystem.decays(problem) ? BrokenTables.of(degree, 2 * degree + 2) : tables, problem, mesh);
    }

    @Override
    public double dofsFor(double cells) {
        return cells / CELLS_A_VERTEX * (Math.pow(tables.degree(), 3) + Math.pow(tables.degree() + 1, 3));
    }

    @Override
    public double bytesFor(double cells) {
        return dofsFor(cells) * BYTES_A_DOF[tables.degree() - 1];
    }
}

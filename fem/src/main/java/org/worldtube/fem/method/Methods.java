package org.worldtube.fem.method;

import org.worldtube.fem.Method;
import org.worldtube.fem.internal.broken.BrokenSpace;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.fem.internal.system.Solver;
import org.worldtube.mesh.BadInputException;

/** Each discretisation with its fastest solver. */
public final class Methods {
    private Methods() {}

    /**
     * The default: continuous φ of degree 1 to 3, whose L2 error falls as h^(degree + 1).
     *
     * @throws BadInputException for another degree
     */
    public static Method broken(int degree) {
        return new Scheme(new BrokenSpace(degree), Solver.AUTO);
    }
}

package org.worldtube.fem.toolkit;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.worldtube.fem.internal.basis.Basis;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.mesh.BadInputException;

/** A finite element, for triangles and tetrahedra alike. Its functions have one component or several. */
public final class Element {
    private static final int HIGHEST_DEGREE = 4;

    private final Function<Grid, Basis> basis;
    private final int copies;

    private Element(Function<Grid, Basis> basis, int copies) {
        this.basis = basis;
        this.copies = copies;
    }

    /** Continuous polynomials of degree 1 to 4. */
    public static Element lagrange(int degree) {
        require("a Lagrange", degree, 1, HIGHEST_DEGREE);
        return new Element(grid -> new Basis(LagrangeSpace.of(grid, degree), null), 1);
    }

    /** Polynomials of degree 0 to 4 in each cell. */
    public static Element discontinuous(int degree) {
        require("a discontinuous", degree, 0, HIGHEST_DEGREE);
        return new Element(grid -> new Basis(LagrangeSpace.discontinuous(grid, degree), null), 1);
    }

    /** Vectors with a continuous normal component, of degree 1 (the lowest) or 2. Their divergence is one degree lower. */
    public static Element raviartThomas(int degree) {
        require("a Raviart-Thomas", degree, 1, 2);
        return new Element(grid -> Basis.raviartThomas(grid, degree), 1);
    }

    /** The vector of so many copies of this one, whose unknowns follow each other. */
    public Element times(int count) {
        if (count < 1) {
            throw new BadInputException("a vector needs at least one component, not " + count);
        }
        return new Element(basis, Math.multiplyExact(copies, count));
    }

    List<Basis> on(Grid grid) {
        return Collections.nCopies(copies, basis.apply(grid));
    }

    private static void require(String family, int degree, int least, int greatest) {
        if (degree < least || degree > greatest) {
            throw new BadInputException(
                    family + " element has a degree of " + least + " to " + greatest + ", not " + degree);
        }
    }
}

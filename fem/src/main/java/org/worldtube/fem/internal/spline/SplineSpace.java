package org.worldtube.fem.internal.spline;

import java.util.List;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.element.PaperEquation;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.fem.system.Discretization;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Mesh;

/** The space {@code spline}, of degree 1 to 4. */
public record SplineSpace(int degree, Form form) implements Discretization {
    /** Which of the paper's two systems is solved. */
    public enum Form {
        /** The five blocks of constrained least squares. */
        STABILIZED,
        /** The three blocks of Galerkin's method. */
        UNSTABILIZED
    }

    private static final int HIGHEST_DEGREE = 4;
    /** The dense eigenvalue problems of an axis take minutes beyond this. */
    private static final int MAX_BRICKS_PER_AXIS = 1024;

    private static final double CELLS_PER_BRICK = 6;
    /** Most of it is the tetrahedra of the box, and the source's projection onto them. */
    private static final double BYTES_PER_BRICK = 2000;

    private static final double SCHUR_BYTES_PER_BRICK = 4500;

    public SplineSpace {
        if (degree < 1 || degree > HIGHEST_DEGREE) {
            throw new BadInputException("the spline space has the degrees 1 to " + HIGHEST_DEGREE + ", not " + degree);
        }
    }

    @Override
    public void check(Problem problem, Mesh mesh) {
        PaperEquation.require("spline", problem, mesh);
        Bricks bricks = mesh.bricks()
                .orElseThrow(() ->
                        refusal("a mesh file, an unstructured mesh or local refinement", "a box of equal bricks"));
        if (varies(problem.velocityX()) || varies(problem.velocityY())) {
            throw refusal("a wind that varies", "constant coefficients");
        }
        if (varies(problem.diffusion()) || varies(problem.decay())) {
            throw refusal("diffusion or decay that varies", "constant coefficients");
        }
        List<Condition> walls = problem.conditionsOn(mesh);
        if (walls.stream().anyMatch(wall -> wall.kind() != Condition.Kind.VALUE)) {
            throw refusal("a flux or open boundary", "a value on every wall");
        }
        if (Math.max(bricks.t(), Math.max(bricks.x(), bricks.y())) > MAX_BRICKS_PER_AXIS) {
            throw refusal("over " + MAX_BRICKS_PER_AXIS + " bricks along an axis", "a dense matrix for each axis");
        }
        if (Math.min(bricks.x(), bricks.y()) + degree < 3) {
            throw new BadInputException("splines of degree 1 need at least 2 bricks in x and in y");
        }
    }

    @Override
    public Discretization requireFiveBlocks() {
        if (form == Form.UNSTABILIZED) {
            throw new BadInputException("unstabilised splines have three blocks, not the five that the schur solver and"
                    + " the export of matrices need; use the stabilised ones");
        }
        return this;
    }

    @Override
    public boolean refinesLocally() {
        return false;
    }

    @Override
    public DiscreteSystem discretize(Problem problem, Mesh mesh) {
        check(problem, mesh);
        return new SplineSystem(this, problem, mesh);
    }

    @Override
    public double dofsFor(double cells) {
        return Math.pow(Math.cbrt(cells / CELLS_PER_BRICK) + degree, 3);
    }

    @Override
    public double bytesFor(double cells) {
        return dofsFor(cells) * BYTES_PER_BRICK;
    }

    @Override
    public double schurBytesFor(double cells) {
        return dofsFor(cells) * SCHUR_BYTES_PER_BRICK;
    }

    private static boolean varies(Field field) {
        return field.constant().isEmpty();
    }

    private static BadInputException refusal(String what, String need) {
        return new BadInputException("the spline space cannot treat " + what + ", since its Kronecker products need "
                + need + "; use the space \"broken\" or \"raviart-thomas\"");
    }
}

package org.worldtube.fem.method;

import java.util.OptionalDouble;
import org.worldtube.fem.Method;
import org.worldtube.fem.internal.element.ProductKernel;
import org.worldtube.fem.internal.element.ProductKernels;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.fem.internal.system.SchurSolver;
import org.worldtube.fem.system.Discretization;
import org.worldtube.fem.system.Solver;
import org.worldtube.mesh.BadInputException;

/**
 * Each discretisation with its fastest solver. All but the default are from Łoś, Sepúlveda-Salas and Paszyński, "Solver
 * algorithm for stabilized space-time formulation of advection-dominated diffusion problem"; their J, and with it their
 * estimate, does not measure the error.
 */
public final class Methods {
    private Methods() {}

    /**
     * The default: continuous φ of degree 1 to 3, whose L2 error falls as h^(degree + 1).
     *
     * @throws BadInputException for another degree
     */
    public static Method broken(int degree) {
        return of(Discretizations.broken(degree), Solver.AUTO);
    }

    /**
     * A Raviart-Thomas flux and continuous φ, of degree 1 or 2. It conserves mass in each cell, and is very dissipative.
     *
     * @throws BadInputException for another degree
     */
    public static Method raviartThomas(int degree) {
        return of(Discretizations.raviartThomas(degree), Solver.AUTO);
    }

    /**
     * {@link #raviartThomas} as published, with the initial state imposed on φ and not on the flux. With little diffusion,
     * adaptive refinement then loses the solution.
     *
     * @throws BadInputException for another degree than 1 or 2
     */
    public static Method raviartThomasWithFreeInitialFlux(int degree) {
        return of(Discretizations.raviartThomasWithFreeInitialFlux(degree), Solver.AUTO);
    }

    /**
     * Tensor-product B-splines of degree 1 to 4. They need a box that is refined uniformly, constant coefficients and a
     * value on every wall.
     *
     * @throws BadInputException for another degree
     */
    public static Method spline(int degree) {
        return of(Discretizations.spline(degree), Solver.AUTO);
    }

    /**
     * Galerkin's method on the space of {@link #spline}. It oscillates where the wind carries φ into a wall.
     *
     * @throws BadInputException for another degree than 1 to 4
     */
    public static Method unstabilizedSpline(int degree) {
        return of(Discretizations.unstabilizedSpline(degree), Solver.AUTO);
    }

    /**
     * The same discretisation with the paper's solver: GMRES on the Schur complement of the five-block system, with PCG on
     * the mass matrix inside it. It is slower, and gives the same solution.
     *
     * @throws BadInputException if the method is not from this class, or has no five-block system
     */
    public static Method withSchurSolver(Method method) {
        if (!(method instanceof Scheme scheme)) {
            throw new BadInputException("the schur solver needs one of Worldtube's own methods");
        }
        return of(scheme.discretization(), schurSolver());
    }

    /** The solver of {@link #withSchurSolver}, which needs nothing of a discretisation but its five blocks. */
    public static Solver schurSolver() {
        return new SchurSolver(OptionalDouble.empty());
    }

    /**
     * The same, with a fixed relative residual for the PCG within GMRES's steps. The true residual is still found exactly.
     *
     * @throws BadInputException unless it is above 0 and below 1
     */
    public static Solver schurSolver(double innerTolerance) {
        if (!(innerTolerance > 0 && innerTolerance < 1)) {
            throw new BadInputException("the inner tolerance must be above 0 and below 1, not " + innerTolerance);
        }
        return new SchurSolver(OptionalDouble.of(innerTolerance));
    }

    /**
     * Any discretisation with any solver, each one of Worldtube's or your own.
     *
     * @throws BadInputException if the solver refuses the discretisation
     */
    public static Method of(Discretization discretization, Solver solver) {
        solver.check(discretization);
        return new Scheme(discretization, solver);
    }

    /** In words, what multiplies the cells' matrices in a long run. The results are the same with any. */
    public static String kernels() {
        return ProductKernels.find().map(ProductKernel::name).orElse("plain Java");
    }
}

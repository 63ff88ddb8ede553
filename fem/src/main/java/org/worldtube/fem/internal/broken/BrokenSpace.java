package org.worldtube.fem.internal.broken;

import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.data.ProblemData;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.SpeciesGraph;
import org.worldtube.fem.internal.form.BrokenTables;
import org.worldtube.fem.internal.form.CellForm;
import org.worldtube.fem.internal.form.NullSpaceCheck;
import org.worldtube.fem.internal.solver.MemoryBudget;
import org.worldtube.fem.internal.solver.ReducedSystemSolver;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.fem.system.Discretization;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.Heap;

/** The space {@code broken}, with φ of degree 1 to 3. */
public final class BrokenSpace implements Discretization {
    private static final int HIGHEST_DEGREE = 3;
    private static final double CELLS_PER_VERTEX = 6;
    /** At a quadrature point: six small matrices if the coefficients vary, and three of each of nine vectors of σ. */
    private static final double SCHUR_BYTES_PER_POINT = (6 * 16 + 9 * 3) * Double.BYTES;

    private static final MemoryBudget WHOLE_HEAP = new MemoryBudget((double) Heap.bytes(), false);

    private final int degree;
    private final MemoryBudget memory;

    public BrokenSpace(int degree) {
        this(degree, WHOLE_HEAP);
        if (degree < 1 || degree > HIGHEST_DEGREE) {
            throw new BadInputException("the broken space has the degrees 1 to " + HIGHEST_DEGREE + ", not " + degree);
        }
    }

    private BrokenSpace(int degree, MemoryBudget memory) {
        this.degree = degree;
        this.memory = memory;
    }

    /** The same method, whose fast solver has this budget if the space is this one. */
    public static Scheme within(MemoryBudget memory, Scheme scheme) {
        return scheme.discretization() instanceof BrokenSpace space
                ? new Scheme(new BrokenSpace(space.degree, memory), scheme.solver())
                : scheme;
    }

    /** The space that checks a solution of this degree. Degree 4 serves for that alone. */
    public static BrokenSpace richerThan(int degree) {
        return new BrokenSpace(Math.min(degree, HIGHEST_DEGREE) + 1, WHOLE_HEAP);
    }

    public int degree() {
        return degree;
    }

    @Override
    public void check(Problem problem, Mesh mesh) {
        for (Problem species : problem.species()) {
            Equation equation = new Equation(species, mesh);
            if (problem.isSteady()) {
                NullSpaceCheck.require(ProblemData.withWells(equation, degree + 1), tablesFor(equation));
            }
        }
        SpeciesGraph.blocks(problem.species());
    }

    @Override
    public DiscreteSystem discretize(Problem problem, Mesh mesh) {
        return problem.isLinear()
                ? systemOf(problem, mesh)
                : new SpeciesSystem(problem.species().stream()
                        .map(own -> systemOf(own, mesh))
                        .toList());
    }

    /** The linear system that one species' solution of this degree solves. */
    public BrokenSystem systemAt(Problem problem, Solution solution) {
        BrokenSystem system = systemOf(problem, solution.mesh());
        return problem.isLinear() ? system : system.linearisedAt(((NodalSolution) solution).state());
    }

    /** Its form alone, which needs no unknowns to be numbered. */
    CellForm formAt(Problem problem, Solution solution) {
        Equation equation = new Equation(problem, solution.mesh());
        ProblemData data = new ProblemData(equation, degree + 1);
        return CellForm.of(
                tablesFor(equation), problem.isLinear() ? data : data.linearisedAt(((NodalSolution) solution).state()));
    }

    private BrokenSystem systemOf(Problem problem, Mesh mesh) {
        Equation equation = new Equation(problem, mesh);
        return new BrokenSystem(tablesFor(equation), equation, memory);
    }

    @Override
    public double dofsFor(double cells) {
        return cells / CELLS_PER_VERTEX * (Math.pow(degree, 3) + Math.pow(degree + 1, 3));
    }

    @Override
    public double bytesFor(double cells) {
        return ReducedSystemSolver.bytesFor(degree, dofsFor(cells));
    }

    @Override
    public double schurBytesFor(double cells) {
        return bytesFor(cells) + cells * Quadrature.of(4, 2 * degree + 1).size() * SCHUR_BYTES_PER_POINT;
    }

    /**
     * The lower rule is exact for a linear velocity in Z, which is all that the rate of convergence needs. Strong decay makes
     * S a mass matrix, which that rule would leave nearly singular.
     */
    private BrokenTables tablesFor(Equation equation) {
        return BrokenTables.of(equation.grid().corners(), degree, degree + 1, 2 * degree + (equation.decays() ? 2 : 1));
    }
}

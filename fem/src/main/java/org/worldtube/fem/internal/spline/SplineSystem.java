package org.worldtube.fem.internal.spline;

import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.data.ProblemData;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.system.Pcg;
import org.worldtube.fem.internal.system.Refinement;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.fem.system.Iterations;
import org.worldtube.mesh.Mesh;

/** The splines on one box. Its coefficients are those of φ alone, since λ and σ follow from them exactly. */
final class SplineSystem implements DiscreteSystem {
    /** The degree of the polynomials on the tetrahedra against which the data counts as unresolved, at most. */
    private static final int HIGHEST_DATA_DEGREE = 3;

    private final SplineSpace space;
    private final double[] unresolved;
    private final Mesh mesh;
    private final Box box;
    private final SplineData data;
    private final ModalSystem modal;

    SplineSystem(SplineSpace space, Problem problem, Mesh mesh) {
        this.space = space;
        unresolved = new ProblemData(new Equation(problem, mesh), Math.min(space.degree(), HIGHEST_DATA_DEGREE))
                .unresolved();
        this.mesh = mesh;
        box = Box.of(problem, mesh, space.degree());
        data = new SplineData(problem, mesh, box);
        modal = new ModalSystem(box);
    }

    /** The fixed values, and zero elsewhere. */
    @Override
    public double[] firstGuess(@Nullable Solution previous) {
        return data.lift().values().clone();
    }

    @Override
    public Iterations solveFast(double[] coefficients, Accuracy accuracy) {
        boolean stabilized = space.form() == SplineSpace.Form.STABILIZED;
        SquareSystem square = stabilized ? SquareSystem.upwind(box) : SquareSystem.galerkin(box);
        double[] unknowns = new double[square.size()];
        Iterations iterations =
                stabilized ? minimize(square, unknowns, accuracy) : solveThreeBlocks(square, unknowns, accuracy);
        new Tensor(box.shape(), coefficients).put(square.unrotated(unknowns), 1, 1, 1);
        return iterations;
    }

    @Override
    public BlockSystem blocks() {
        space.requireFiveBlocks();
        return new SplineBlocks(box, data, modal);
    }

    /** With or without stabilisation, σ is the flux nearest to Bφ that obeys the conservation law. */
    @Override
    public Solution solution(double[] coefficients, Convergence convergence) {
        Tensor phi = new Tensor(box.shape(), coefficients);
        Tensor modes = phi.times(box.each(Axis::toModes));
        Tensor lambda = modal.overS(modal.transport(modes).add(-1, modal.load(data.source())));
        Tensor[] sigma = new Tensor[3];
        for (int index = 0; index < 3; index++) {
            Axis axis = box.axis(index);
            sigma[index] = modes.along(index, new BandMatrix(axis.inModes(axis.flux())))
                    .add(-1, lambda.along(index, BandMatrix.transposeOf(axis.inModes(axis.derivative()))))
                    .times(box.each(Axis::modes));
        }
        SplineFields fields = new SplineFields(box, phi, sigma);
        return SplineSolution.of(mesh, fields, unresolved, fields.massBalance(data), convergence);
    }

    /** CG on C + Zᵀ S⁺ Z. */
    private Iterations minimize(SquareSystem square, double[] unknowns, Accuracy accuracy) {
        Tensor lift = data.lift().times(box.each(Axis::toModes));
        Tensor source = modal.load(data.source());
        Pcg cg = new Pcg(
                unknowns.length,
                direction -> {
                    Tensor phi = square.modesOf(direction);
                    return square.againstTrials(modal.gradient(phi, modal.overS(modal.transport(phi))));
                },
                square.inverseOfNormalEquations(modal));
        return Refinement.refine(
                unknowns,
                guess -> {
                    Tensor minusPhi = Tensor.zeros(box.shape()).add(-1, lift).add(-1, square.modesOf(guess));
                    Tensor minusLambda = modal.overS(modal.transport(minusPhi).add(1, source));
                    return square.againstTrials(modal.gradient(minusPhi, minusLambda));
                },
                cg,
                accuracy.residual());
    }

    /** With σx and σy eliminated, the three blocks are Z φ = f, tested with φ's own space. */
    private Iterations solveThreeBlocks(SquareSystem square, double[] unknowns, Accuracy accuracy) {
        Tensor lift = data.lift().times(box.each(Axis::toModes));
        return Refinement.refine(
                unknowns,
                guess -> square.againstTests(modal.load(data.source())
                        .add(-1, modal.transport(square.modesOf(guess).add(1, lift)))),
                Refinement.direct(square::solve),
                accuracy.residual());
    }
}

package org.worldtube.fem.internal.raviartthomas;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.data.ProblemData;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.fem.internal.system.Refinement;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.fem.system.Iterations;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/** The Raviart-Thomas spaces on one mesh. Its coefficients are those of σ, then λ, then φ, the fixed ones included. */
final class MixedSystem implements DiscreteSystem {
    private static final int GRAIN = 1024;

    private final Problem problem;
    private final Mesh mesh;
    private final FluxSpace sigma;
    private final DofMap lambda;
    private final LagrangeSpace phi;
    private final DofMap all;
    private final ProblemData data;
    private final MixedTables tables;
    private final EssentialDofs essentials;

    MixedSystem(FluxElement element, RaviartThomasSpace.InitialFlux initialFlux, Problem problem, Mesh mesh) {
        this.problem = problem;
        this.mesh = mesh;
        sigma = FluxSpace.of(element, mesh);
        lambda = unshared(mesh, element.lambdas());
        phi = LagrangeSpace.of(mesh, element.degree());
        all = joined(mesh, sigma.dofs(), lambda, phi.dofs());
        tables = MixedTables.of(element.degree());
        data = new ProblemData(new Equation(problem, mesh), element.degree() + 1);
        essentials = new EssentialDofs(newForm(), sigma, phi, all.size(), initialFlux);
    }

    /** So many unknowns in each cell, and none shared. */
    static DofMap unshared(Mesh mesh, int perCell) {
        int size = Math.multiplyExact(perCell, mesh.cellCount());
        return DofMap.of(size, perCell, IntStream.range(0, size).toArray());
    }

    /** The unknowns of several fields, one field after another. */
    static DofMap joined(Mesh mesh, DofMap... fields) {
        int perCell = Arrays.stream(fields).mapToInt(DofMap::perCell).sum();
        int[] dofs = new int[Math.multiplyExact(perCell, mesh.cellCount())];
        int size = 0;
        int first = 0;
        for (DofMap field : fields) {
            for (int place = 0; place < field.dofs().length; place++) {
                dofs[place / field.perCell() * perCell + first + place % field.perCell()] = size + field.dofs()[place];
            }
            size += field.size();
            first += field.perCell();
        }
        return DofMap.of(size, perCell, dofs);
    }

    /** The fixed values, and zero elsewhere: neither solver gains from the previous level. */
    @Override
    public double[] firstGuess(@Nullable Solution previous) {
        return essentials.values().clone();
    }

    @Override
    public Iterations solveFast(double[] coefficients, Accuracy accuracy) {
        System.arraycopy(essentials.values(), 0, coefficients, 0, coefficients.length);
        HybridSolver solver = HybridSolver.ofWholeSystem(this);
        return Refinement.refine(coefficients, this::residual, Refinement.direct(solver::solve), accuracy.residual());
    }

    @Override
    public BlockSystem blocks() {
        return new MixedBlocks(this);
    }

    @Override
    public Solution solution(double[] coefficients, Convergence convergence) {
        return new MixedEstimator(this, coefficients).solution(convergence);
    }

    /** The residual of the five-block system; zero in the rows of fixed unknowns. */
    double[] residual(double[] coefficients) {
        int width = all.perCell();
        double[] byCell = new double[all.dofs().length];
        Parallel.chunks(mesh.cellCount(), GRAIN, (from, to) -> {
            MixedForm form = newForm();
            double[] local = new double[width];
            for (int cell = from; cell < to; cell++) {
                double[] matrix = form.matrix(cell);
                double[] load = form.load(cell);
                all.gather(cell, coefficients, 0, local);
                Dense.addProduct(-1, matrix, local, load);
                System.arraycopy(load, 0, byCell, cell * width, width);
            }
        });
        double[] residual = new double[all.size()];
        for (int place = 0; place < byCell.length; place++) {
            residual[all.dofs()[place]] += byCell[place];
        }
        essentials.fixed().stream().forEach(dof -> residual[dof] = 0);
        return residual;
    }

    /** A cell's matrix in which each fixed unknown keeps only its diagonal entry. */
    double[] constrainedMatrix(MixedForm form, int cell) {
        double[] matrix = form.matrix(cell);
        int width = all.perCell();
        BitSet fixed = essentials.fixed();
        for (int row = 0; row < width; row++) {
            if (fixed.get(all.dofs()[cell * width + row])) {
                for (int column = 0; column < width; column++) {
                    if (column != row) {
                        matrix[row * width + column] = 0;
                        matrix[column * width + row] = 0;
                    }
                }
            }
        }
        return matrix;
    }

    MixedForm newForm() {
        return new MixedForm(tables, sigma, problem, mesh, data);
    }

    Mesh mesh() {
        return mesh;
    }

    FluxSpace sigma() {
        return sigma;
    }

    DofMap lambda() {
        return lambda;
    }

    LagrangeSpace phi() {
        return phi;
    }

    /** The unknowns of σ, λ and φ together, as the coefficients number them. */
    DofMap all() {
        return all;
    }

    ProblemData data() {
        return data;
    }
}

package org.worldtube.fem.internal.raviartthomas;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.worldtube.fem.internal.direct.Factorization;
import org.worldtube.fem.internal.element.FluxElement;
import org.worldtube.fem.internal.space.FluxSpace;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.mesh.Mesh;

/**
 * Solves the five-block system exactly by hybridisation (Arnold and Brezzi 1985): each cell gets its own copy of σ, and a
 * multiplier η on each face makes the copies agree. σ and λ then leave cell by cell, and no pivot of the rest is zero.
 *
 * <p>The unknowns are numbered φ, η, λ, σ: the reverse of the order in which they must be eliminated.
 */
final class HybridSolver {
    private final MixedSystem system;
    private final DofMap hybrid;
    /** For each unknown of a cell in the order σ, λ, φ, its place among the cell's hybrid unknowns. */
    private final int[] places;

    private final int firstEta;
    private final Factorization factors;

    HybridSolver(MixedSystem system) {
        this.system = system;
        MixedSpaces spaces = system.spaces();
        DofMap phi = spaces.phi().dofs();
        int cells = spaces.mesh().cellCount();
        FluxElement element = spaces.sigma().element();
        hybrid = DofMap.joined(
                cells, phi, spaces.sigma().ofFaces(), spaces.lambda(), DofMap.unshared(cells, element.size()));
        firstEta = phi.perCell();
        int firstLambda = firstEta + element.onFaces();
        int firstSigma = firstLambda + element.lambdas();
        places = new int[element.size() + element.lambdas() + phi.perCell()];
        for (int node = 0; node < places.length; node++) {
            int lambda = node - element.size();
            int phiNode = lambda - element.lambdas();
            places[node] = lambda < 0 ? firstSigma + node : phiNode < 0 ? firstLambda + lambda : phiNode;
        }
        factors = new Factorization(spaces.mesh(), hybrid, this::newCellMatrices);
    }

    /** Both vectors are laid out like the system's coefficients. */
    double[] solve(double[] load) {
        DofMap all = system.spaces().all();
        int[] copies = new int[all.size()];
        double[] hybridLoad = new double[hybrid.size()];
        for (int dof = 0; dof < copies.length; dof++) {
            int use = all.uses()[all.starts()[dof]];
            copies[dof] = hybrid.dofs()[use / all.perCell() * hybrid.perCell() + places[use % all.perCell()]];
            hybridLoad[copies[dof]] = load[dof];
        }
        double[] solution = factors.solve(hybridLoad);
        return Arrays.stream(copies).mapToDouble(copy -> solution[copy]).toArray();
    }

    private IntFunction<double[]> newCellMatrices() {
        MixedSpaces spaces = system.spaces();
        MixedForm form = new MixedForm(spaces);
        FluxSpace sigma = spaces.sigma();
        int width = hybrid.perCell();
        double[] matrix = new double[width * width];
        return cell -> {
            double[] mixed = system.constrainedMatrix(form, cell);
            Arrays.fill(matrix, 0);
            for (int row = 0; row < places.length; row++) {
                for (int column = 0; column < places.length; column++) {
                    matrix[places[row] * width + places[column]] =
                            mixed[row * spaces.all().perCell() + column];
                }
            }
            for (int shape = 0; shape < sigma.element().onFaces(); shape++) {
                int eta = firstEta + shape;
                if (spaces.mesh().faceTag(cell, sigma.element().face(shape)) == Mesh.INTERIOR) {
                    matrix[eta * width + places[shape]] = sigma.sign(cell, shape);
                    matrix[places[shape] * width + eta] = sigma.sign(cell, shape);
                } else {
                    matrix[eta * width + eta] = 1;
                }
            }
            return matrix;
        };
    }
}

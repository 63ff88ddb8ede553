package org.worldtube.fem.internal.adjoint;

import java.util.Arrays;
import org.worldtube.fem.internal.broken.BrokenSystem;
import org.worldtube.fem.internal.data.CoefficientOscillation;
import org.worldtube.fem.internal.data.DataOscillation;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.form.CellForm;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.support.internal.Parallel;

/**
 * Weighs the residuals and the oscillation of a solution by an adjoint w. The residual is orthogonal to the space of φ, and
 * so is the data's oscillation, so w counts less its interpolant there. What is missed of the coefficients is not.
 */
final class ResidualWeighting {
    private static final int GRAIN = 512;

    private final BrokenSystem system;
    private final NodalSolution.CellResults results;
    private final NodalField weights;
    private final double[] dataOscillation;
    private final double[] surplus;
    private final double[] mass;

    ResidualWeighting(BrokenSystem system, NodalSolution solution, NodalField weights) {
        this.system = system;
        this.weights = weights;
        results = solution.cellResults();
        dataOscillation = system.data().unresolved();
        surplus = surplusMatrix();
        mass = system.lambda().meanMass();
    }

    /** With the errors of {@link PassedLayers}, to which it adds. */
    WeightedResiduals withLayers(double[] bias) {
        double[] discretisation = new double[bias.length];
        double[] saturations = new double[bias.length];
        Parallel.chunks(bias.length, GRAIN, (from, to) -> {
            CellForm form = system.newForm();
            double[] local = new double[system.lambda().element().size()];
            double[] rest = new double[local.length];
            for (int cell = from; cell < to; cell++) {
                weights.gather(cell, local);
                Arrays.fill(rest, 0);
                Dense.addProduct(1, surplus, local, rest);
                form.moveToCentre(cell);
                double perL2 = form.point().energyPerL2();
                double perData = DataOscillation.sourcePerError(
                        form.geometry(),
                        form.coefficients(),
                        system.lambda().element().degree());
                double perCoefficient = CoefficientOscillation.sourcePerError(form.geometry(), form.coefficients());
                double survival = survival(form);
                double beyondTheMesh = Math.max(norm(form, rest), survival * norm(form, local));
                discretisation[cell] = scaled(results.functional()[cell]) * energyNorm(form, cell, rest)
                        + scaled(dataOscillation[cell]) * perData * beyondTheMesh;
                saturations[cell] = Math.max(saturation(form, local, rest), survival);
                double missed = scaled(results.unresolved()[cell] - dataOscillation[cell]);
                if (missed > 0) {
                    bias[cell] += missed
                            * (Math.sqrt(perL2) * energyNorm(form, cell, local) + perCoefficient * norm(form, local));
                }
            }
        });
        double share = (double) bias.length / system.phi().grid().whole().cellCount();
        return new WeightedResiduals(byCell(discretisation, share), byCell(saturations, 1), byCell(bias, share));
    }

    /** If each degree's part of w is one fraction of the last one's, the surplus over the variation of w is its p-th power. */
    private double saturation(CellForm form, double[] nodal, double[] rest) {
        double mean = Arrays.stream(nodal).average().orElseThrow();
        double variation =
                norm(form, Arrays.stream(nodal).map(value -> value - mean).toArray());
        double ratio =
                Math.pow(norm(form, rest) / variation, 1.0 / system.tables().degree());
        return ratio < 1 ? ratio : variation > 0 ? 1 : 0;
    }

    /**
     * What diffusion leaves of a wave of the next degree while it crosses the cell. Where such waves last, the true adjoint of
     * a point is narrower than the cells, however smooth the mesh has made w.
     */
    private double survival(CellForm form) {
        CellGeometry geometry = form.geometry();
        Coefficients at = form.coefficients();
        double smoothing = 0;
        double crossing = 0;
        for (int corner = 0; corner < 4; corner++) {
            double x = geometry.gradient(corner, 0);
            double y = geometry.gradient(corner, 1);
            double rate = 0;
            for (int axis = 0; axis < 2; axis++) {
                rate += at.diffusion(axis) * Math.pow(x * at.axisX(axis) + y * at.axisY(axis), 2);
            }
            smoothing = Math.max(smoothing, rate);
            crossing = Math.max(
                    crossing,
                    Math.abs(x * at.velocityX() + y * at.velocityY() + geometry.gradient(corner, 2) * at.velocityT()));
        }
        double wavenumber = Math.PI * system.lambda().element().degree();
        return crossing > 0 ? Math.exp(-wavenumber * wavenumber * smoothing / crossing) : 0;
    }

    /** The norm, in the units of the weak form, of which this is half the square in the user's. */
    private double scaled(double halfSquare) {
        return Math.sqrt(2 * Math.max(0, halfSquare) / system.equation().measureUnit());
    }

    private double norm(CellForm form, double[] nodal) {
        return Math.sqrt(form.geometry().volume() * Math.max(0, Dense.form(nodal, mass, nodal)));
    }

    /** √S(v, v) in the cell that the form is at. */
    private double energyNorm(CellForm form, int cell, double[] nodal) {
        double energy = form.volume().energy(nodal).own();
        for (int face = 0; face < 4; face++) {
            if (form.boundary().enter(cell, face)) {
                energy += form.boundary()
                        .passage(nodal, new double[system.phi().element().size()])
                        .energy()
                        .own();
            }
        }
        return Math.sqrt(energy);
    }

    private double[] byCell(double[] bySimplex, double factor) {
        Grid grid = system.phi().grid();
        double[] byCell = new double[grid.whole().cellCount()];
        Arrays.setAll(byCell, cell -> bySimplex[grid.simplexOf(cell)] * factor);
        return byCell;
    }

    /** Takes a cell's nodal values of w to those of w less its interpolant. */
    private double[] surplusMatrix() {
        LagrangeElement high = system.lambda().element();
        LagrangeElement low = system.phi().element();
        double[] matrix = new double[high.size() * high.size()];
        double[] atLowNode = new double[high.size()];
        double[] shapes = new double[low.size()];
        double[] lowShape = new double[high.size()];
        for (int node = 0; node < low.size(); node++) {
            high.values(low.barycentric(node), atLowNode);
            for (int row = 0; row < high.size(); row++) {
                low.values(high.barycentric(row), shapes);
                lowShape[row] = shapes[node];
            }
            Dense.addOuter(-1, lowShape, atLowNode, matrix);
        }
        for (int node = 0; node < high.size(); node++) {
            matrix[node * high.size() + node] += 1;
        }
        return matrix;
    }
}

package org.worldtube.fem.internal.raviartthomas;

import java.util.Arrays;
import java.util.Optional;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Field;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.internal.data.Simplices;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.space.FluxSpace;
import org.worldtube.fem.internal.space.GeometricError;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/** Turns σ and φ into a solution: the local J in {@link Scales}, the flux at each centre, and the mass balance. */
final class MixedEstimator {
    private static final int GRAIN = 1024;

    private final MixedSpaces spaces;
    private final Mesh mesh;
    private final Scales scales;
    private final FluxSpace sigma;
    private final NodalField phi;
    private final double[] functional;
    private final double[] fluxes;

    MixedEstimator(MixedSpaces spaces, double[] coefficients) {
        this.spaces = spaces;
        mesh = spaces.mesh();
        scales = Scales.of(mesh);
        sigma = spaces.sigma();
        phi = new NodalField(
                spaces.phi(), coefficients, coefficients.length - spaces.phi().size());
        functional = new double[mesh.cellCount()];
        fluxes = new double[3 * mesh.cellCount()];
    }

    NodalSolution solution(Convergence convergence) {
        Parallel.chunks(mesh.cellCount(), GRAIN, this::estimate);
        double[] unresolved = Arrays.stream(GeometricError.addedTo(
                        spaces.data().unresolved(phi::rangeIn), spaces.data().equation(), phi))
                .map(missed -> missed / scales.volume())
                .toArray();
        MassBalance balance = new MassBalance(
                scales.area() * initialMass(),
                scales.area() * Parallel.sum(mesh.cellCount(), GRAIN, this::source),
                Parallel.sum(mesh.cellCount(), GRAIN, this::decayed),
                scales.area() * outflow(),
                phi.finalMass());
        NodalSolution.CellResults cells = new NodalSolution.CellResults(functional, functional, 0, unresolved, fluxes);
        LagrangeElement lower = LagrangeElement.of(4, phi.space().element().degree() - 1);
        NodalField lambda = new NodalField(
                new LagrangeSpace(phi.space().grid(), lower, spaces.lambda(), false),
                phi.values(),
                phi.offset() - spaces.lambda().size());
        return new NodalSolution(
                phi, lambda, Optional.empty(), phi.squaredNorm() / scales.volume(), cells, balance, convergence);
    }

    private void estimate(int from, int to) {
        MixedForm form = new MixedForm(spaces);
        double[] local = new double[spaces.all().perCell()];
        double[][] shapes = new double[3][sigma.element().size()];
        for (int next = from; next < to; next++) {
            int cell = next;
            spaces.all().gather(cell, phi.values(), 0, local);
            form.visitSquares(cell, (weight, root) -> {
                double defect = Dense.dot(root, local);
                functional[cell] += weight * defect * defect / 2;
            });
            sigma.element().values(form.geometry(), form.geometry().centre(), shapes);
            for (int axis = 0; axis < 3; axis++) {
                double unit = axis < 2 ? scales.speed() : 1;
                for (int shape = 0; shape < shapes[axis].length; shape++) {
                    fluxes[3 * cell + axis] += unit * sigma.sign(cell, shape) * local[shape] * shapes[axis][shape];
                }
            }
        }
    }

    private double initialMass() {
        MixedForm form = new MixedForm(spaces);
        double sum = 0;
        for (int start : Simplices.faces(mesh, tag -> tag == Mesh.START).faces()) {
            form.geometry().moveTo(start / 4);
            sum += form.integrateData(start / 4, start % 4, place -> 1);
        }
        return sum;
    }

    /** The basis functions of λ sum to 1. */
    private double source(int from, int to) {
        MixedForm form = new MixedForm(spaces);
        double sum = 0;
        for (int cell = from; cell < to; cell++) {
            for (double moment : form.load(cell)) {
                sum += moment;
            }
        }
        return sum;
    }

    private double decayed(int from, int to) {
        Field decay = spaces.data().equation().problem().decay();
        CellGeometry geometry = new CellGeometry(mesh);
        ShapeTable table = spaces.phiInCell();
        double[] local = new double[table.size()];
        double sum = 0;
        for (int cell = from; cell < to; cell++) {
            geometry.moveTo(cell);
            phi.gather(cell, local);
            for (int point = 0; point < table.rule().size(); point++) {
                sum += geometry.volume()
                        * table.rule().weights()[point]
                        * geometry.sample(decay, table.rule().points()[point])
                        * Dense.dot(table.values(point), local);
            }
        }
        return sum * scales.volume();
    }

    /** What σ carries through the walls. */
    private double outflow() {
        int perFace = sigma.element().perFace();
        double sum = 0;
        for (int wall : Simplices.faces(mesh, tag -> tag >= 0).faces()) {
            for (int shape = wall % 4 * perFace; shape < (wall % 4 + 1) * perFace; shape++) {
                sum += phi.values()[sigma.dof(wall / 4, shape)] / perFace;
            }
        }
        return sum;
    }
}

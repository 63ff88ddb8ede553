package org.worldtube.fem.internal.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.worldtube.fem.internal.direct.Factorization;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.form.BoundaryTerms;
import org.worldtube.fem.internal.form.CellForm;
import org.worldtube.fem.internal.form.PointForm;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.support.internal.Parallel;

/**
 * The pollution error: what diffusion spreads over the domain from singular corners, and from jumps of the conductance
 * inside cells. It is of the order of J rather than of its root, and no local residual shows it.
 *
 * <p>A cell's energy error makes it too stiff by some share s of φ's energy there. With the cells' diffusion matrices A in
 * the linear space, the pollution e solves (Σ A + losses) e = Σ s A φ. The adjoint z, with the load e, shares ‖e‖² out
 * among the cells as s z·Aφ.
 */
final class Pollution {
    /** A conductance that changes by this factor in a cell, or around a corner, is taken to jump there. */
    static final double JUMP = 2;
    /** A kink inside a cell converges with the degree as a corner of this exponent does. */
    private static final double KINK_EXPONENT = 0.25;

    /** Beyond this contrast next to nothing crosses the jump, and a higher one changes no error. */
    private static final double MIN_RATIO = 1e-3;

    private static final int GRAIN = 512;

    private final ReducedSystem system;
    private final NodalField phi;
    private final int cells;
    private final int size;
    /** For each cell, the part of 2J that is due to diffusion, and the storage times the rate of the slowest loss. */
    private final double[] energyErrors;

    private final double[] losses;
    private final double[][] stiffness;
    private final double[][] lumpedLosses;
    /** The exponent that a jump inside the cell stands for; 1 without one. */
    private final double[] kinks;

    private Pollution(ReducedSystem system, NodalField phi, double[] functional) {
        this.system = system;
        this.phi = phi;
        cells = functional.length;
        size = system.equation().grid().corners();
        energyErrors = new double[cells];
        losses = new double[cells];
        stiffness = new double[cells][];
        lumpedLosses = new double[cells][];
        kinks = new double[cells];
        Parallel.chunks(cells, GRAIN, (from, to) -> {
            CellForm form = system.newForm();
            Coefficients at = form.coefficients();
            for (int cell = from; cell < to; cell++) {
                form.moveToCentre(cell);
                losses[cell] = at.storage() * (at.slowestRate() + at.damping());
                double share =
                        losses[cell] > 0 ? 1 - losses[cell] / form.point().energyPerL2() : 0;
                energyErrors[cell] =
                        2 * share * functional[cell] / system.equation().measureUnit();
            }
        });
    }

    /**
     * Adds each cell's share of half the squared pollution error to its estimate, in the user's units.
     *
     * @return the sum of what was added
     */
    static double add(ReducedSystem system, NodalField phi, double[] functional, double[] estimates) {
        Pollution pollution = new Pollution(system, phi, functional);
        double local = 2 * Arrays.stream(estimates).sum() / system.equation().measureUnit();
        if (!(pollution.bound(pollution.energyErrors) > local)) {
            return 0;
        }
        Parallel.chunks(estimates.length, GRAIN, pollution::assemble);
        double[] unseen = pollution.beyondTheNextDegree();
        if (!(pollution.bound(unseen) > local)) {
            return 0;
        }
        double[] shares = pollution.shares(unseen);
        Dense.add(1, shares, estimates);
        return Arrays.stream(shares).sum();
    }

    /** The greatest squared L2 norm of an error with these energies. */
    private double bound(double[] energies) {
        return IntStream.range(0, cells)
                .mapToDouble(cell -> energies[cell] > 0 ? energies[cell] / losses[cell] : 0)
                .sum();
    }

    /**
     * J shows what one more degree would gain. At r^γ the energy error falls only as (p + ½)^(−4γ) (Babuška and Suri 1987),
     * so much remains.
     */
    private double[] beyondTheNextDegree() {
        double[] exponents = CornerExponents.of(system.equation(), stiffness);
        double gain = (system.tables().degree() + 0.5) / (system.tables().degree() + 1.5);
        double[] unseen = new double[cells];
        for (int cell = 0; cell < cells; cell++) {
            double exponent = Math.min(kinks[cell], exponents[cell]);
            double saturation = exponent < 1 ? Math.pow(gain, 4 * exponent) : 0;
            unseen[cell] = energyErrors[cell] * saturation / (1 - saturation);
        }
        return unseen;
    }

    private void assemble(int from, int to) {
        CellForm form = system.newForm();
        ShapeTable linear = new ShapeTable(
                LagrangeElement.of(size, 1), system.tables().lambda().rule());
        double[] slopes = new double[size];
        for (int cell = from; cell < to; cell++) {
            form.moveTo(cell);
            stiffness[cell] = new double[size * size];
            lumpedLosses[cell] = new double[size];
            double least = Double.POSITIVE_INFINITY;
            double greatest = 0;
            for (int point = 0; point < linear.rule().size(); point++) {
                double weight = form.volume().moveTo(point);
                for (int term = PointForm.WIND + 1; term < PointForm.TERMS; term++) {
                    linear.apply(point, form.point().square(term).trial(), slopes);
                    Dense.addOuter(weight, slopes, slopes, stiffness[cell]);
                }
                Dense.add(weight * losses[cell], linear.values(point), lumpedLosses[cell]);
                double conductance =
                        form.point().storage() * form.coefficients().diffusion();
                least = Math.min(least, conductance);
                greatest = Math.max(greatest, conductance);
            }
            kinks[cell] = greatest > JUMP * least ? kinkExponent(least / greatest) : 1;
            for (int face = 0; face < size; face++) {
                if (form.geometry().faceTag(face) >= 0 && form.boundary().enter(cell, face)) {
                    addWall(form.boundary(), lumpedLosses[cell]);
                }
            }
        }
    }

    /** At a high contrast polynomials lock, and gain as little as at the worst corner (Piccinini and Spagnolo 1972). */
    private static double kinkExponent(double ratio) {
        return Math.min(KINK_EXPONENT, 4 / Math.PI * Math.atan(Math.sqrt(Math.max(ratio, MIN_RATIO))));
    }

    private void addWall(BoundaryTerms wall, double[] lumped) {
        for (int point = 0; point < wall.points(); point++) {
            double weight = wall.moveTo(point);
            double root = wall.law().square().trial()[0];
            for (int corner = 0; corner < size; corner++) {
                lumped[corner] += weight * root * root * wall.phi().rule().points()[point][corner];
            }
        }
    }

    private double[] shares(double[] unseen) {
        LagrangeSpace linear = LagrangeSpace.of(system.equation().grid(), 1);
        Factorization factors = new Factorization(linear.mesh(), linear.dofs(), () -> this::cellMatrix);
        double[][] forces = new double[cells][];
        Parallel.chunks(
                cells,
                GRAIN,
                (from, to) -> IntStream.range(from, to).forEach(cell -> forces[cell] = force(cell, unseen[cell])));
        double[] load = new double[linear.size()];
        double[] mass = new double[linear.size()];
        for (int cell = 0; cell < cells; cell++) {
            for (int corner = 0; corner < size; corner++) {
                load[linear.dof(cell, corner)] += forces[cell][corner];
                mass[linear.dof(cell, corner)] += linear.grid().measure(cell) / size;
            }
        }
        double[] error = factors.solve(load);
        Arrays.setAll(load, node -> mass[node] * error[node]);
        double[] adjoint = factors.solve(load);
        double[] local = new double[size];
        double[] shares = new double[cells];
        for (int cell = 0; cell < cells; cell++) {
            linear.dofs().gather(cell, adjoint, 0, local);
            shares[cell] = Math.abs(Dense.dot(forces[cell], local));
        }
        double total = Arrays.stream(shares).sum();
        Dense.scale(total > 0 ? Dense.dot(load, error) / (2 * total) : 0, shares, shares);
        return shares;
    }

    /** A cell in which nothing acts gets a unit loss, which keeps the matrix definite. */
    private double[] cellMatrix(int cell) {
        double[] matrix = stiffness[cell].clone();
        for (int corner = 0; corner < size; corner++) {
            matrix[corner * size + corner] += lumpedLosses[cell][corner] > 0 ? lumpedLosses[cell][corner] : 1;
        }
        return matrix;
    }

    /** s A φ, where s is at most 1 for the part of the energy error that J shows. */
    private double[] force(int cell, double unseen) {
        double[] values = new double[size];
        for (int corner = 0; corner < size; corner++) {
            double[] point = new double[4];
            point[corner] = 1;
            values[corner] = phi.inCell(cell, point);
        }
        // Differences from one corner keep a large background out of the rounding.
        double base = values[0];
        Arrays.setAll(values, corner -> values[corner] - base);
        double energy = Math.max(Dense.form(values, stiffness[cell], values), energyErrors[cell]);
        double[] force = new double[size];
        Dense.addProduct(energy > 0 ? (energyErrors[cell] + unseen) / energy : 0, stiffness[cell], values, force);
        return force;
    }
}

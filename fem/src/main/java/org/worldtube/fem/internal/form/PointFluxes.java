package org.worldtube.fem.internal.form;

import java.util.Arrays;
import org.worldtube.fem.internal.element.Dense;

/**
 * The broken σ of one cell at a time: (σ*, σx, σy) at each quadrature point, and at each point of a face where φ can
 * leave, the value that leaves. Bφ and Dλ lie in this space for any wind, which makes the paper's identities exact. One
 * instance to a thread.
 */
final class PointFluxes {
    /** Takes the rows of M, M⁻¹, Aᵀ and L for one unknown of σ, on the unknowns of its point or its cell. */
    @FunctionalInterface
    interface Rows {
        void add(double[] mass, double[] inverseMass, double[] divergence, double[] flux);
    }

    private static final int TERMS = PointForm.TERMS;

    private final BrokenTables tables;
    private final CellForm form;
    private final double[] energy;
    private final double[] reaction;
    /** By term, its two operators' results for each shape function. */
    private final double[][] tests;

    private final double[][] trials;
    private final double[][] misfits = new double[TERMS][TERMS];
    private final double[][] fluxes = new double[TERMS][TERMS];
    private final double[] divergence;
    private final double[] flux;

    PointFluxes(ReducedSystem system) {
        tables = system.tables();
        form = system.newForm();
        divergence = new double[tables.lambda().size()];
        flux = new double[tables.phi().size()];
        tests = new double[TERMS][divergence.length];
        trials = new double[TERMS][flux.length];
        energy = new double[flux.length * flux.length];
        reaction = new double[divergence.length * flux.length];
    }

    /** Hands over the rows of a cell's σ, and returns the cell's part of K. */
    double[] visit(int cell, Rows rows) {
        Arrays.fill(energy, 0);
        Arrays.fill(reaction, 0);
        form.moveTo(cell);
        for (int point = 0; point < tables.lambda().rule().size(); point++) {
            visitInside(point, rows);
        }
        for (int face = 0; face < 4; face++) {
            if (form.boundary().enter(cell, face)) {
                visitFace(form.boundary(), rows);
            }
        }
        return energy;
    }

    /** The last cell's part of R: what of Z does not pass through σ, such as Nitsche's two terms. */
    double[] reaction() {
        return reaction;
    }

    /** With the factors P of σ in the misfits, J has ½ |Pσ + Uφ|² and the constraint has −Pσ · Tμ. */
    private void visitInside(int point, Rows rows) {
        double weight = form.volume().moveTo(point);
        PointForm at = form.point();
        for (int term = 0; term < TERMS; term++) {
            at.misfitOf(term, misfits[term]);
            at.fluxOf(term, fluxes[term]);
            tables.lambda().apply(point, at.square(term).test(), tests[term]);
            tables.phi().apply(point, at.square(term).trial(), trials[term]);
            Dense.addOuter(weight, trials[term], trials[term], energy);
            if (!at.isIntegratedByParts(term)) {
                tables.lambda().apply(point, at.inZ(term).test(), divergence);
                tables.phi().apply(point, at.inZ(term).trial(), flux);
                Dense.addOuter(weight, divergence, flux, reaction);
                Dense.addOuter(-weight, tests[term], trials[term], reaction);
            }
        }
        for (int part = 0; part < TERMS; part++) {
            double[] mass = new double[TERMS];
            double[] inverse = new double[TERMS];
            Arrays.fill(divergence, 0);
            Arrays.fill(flux, 0);
            for (int term = 0; term < TERMS; term++) {
                double factor = weight * misfits[term][part];
                Dense.add(factor, misfits[term], mass);
                Dense.add(fluxes[term][part] / weight, fluxes[term], inverse);
                Dense.add(-factor, tests[term], divergence);
                Dense.add(-factor, trials[term], flux);
            }
            rows.add(mass, inverse, divergence, flux);
        }
    }

    /** With the value s that leaves, J has ½ (Us − Uφ)² and the constraint has Us · Tμ. */
    private void visitFace(BoundaryTerms wall, Rows rows) {
        for (int point = 0; point < wall.points(); point++) {
            double weight = wall.moveTo(point);
            wall.addZ(point, weight, reaction);
            double trial = wall.law().square().trial()[0];
            double mass = weight * trial * trial;
            if (mass > Double.MIN_NORMAL) {
                double[] values = wall.phi().values(point);
                Dense.scale(
                        weight * trial * wall.law().square().test()[0],
                        wall.lambda().values(point),
                        divergence);
                Dense.scale(mass, values, flux);
                Dense.addOuter(1, flux, values, energy);
                Dense.addOuter(-1, divergence, values, reaction);
                rows.add(new double[] {mass}, new double[] {1 / mass}, divergence, flux);
            }
        }
    }
}

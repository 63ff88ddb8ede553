package org.worldtube.fem.internal.broken;

import java.util.Arrays;
import org.worldtube.fem.Condition;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.mesh.Mesh;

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

    private final BrokenSystem system;
    private final BrokenTables tables;
    private final CellForm form;
    private final CellGeometry geometry;
    private final Coefficients at;
    private final double[] energy;
    private final double[] reaction;
    private final double[] operator = new double[ShapeTable.JET];
    private final double[] divergence;
    private final double[] flux;
    private final double[][] slopes;

    PointFluxes(BrokenSystem system) {
        this.system = system;
        tables = system.tables();
        form = system.newForm();
        geometry = form.geometry();
        at = form.coefficients();
        divergence = new double[tables.lambda().size()];
        flux = new double[tables.phi().size()];
        slopes = new double[2][flux.length];
        energy = new double[flux.length * flux.length];
        reaction = new double[divergence.length * flux.length];
    }

    /** Hands over the rows of a cell's σ, and returns the cell's part of K. */
    double[] visit(int cell, Rows rows) {
        Arrays.fill(energy, 0);
        Arrays.fill(reaction, 0);
        geometry.moveTo(cell);
        for (int point = 0; point < tables.lambda().rule().size(); point++) {
            visitInside(point, rows);
        }
        for (int face = 0; face < 4; face++) {
            int tag = system.phi().mesh().faceTag(cell, face);
            if (tag == Mesh.END || (tag >= 0 && system.data().kindOf(tag) != Condition.Kind.FLUX)) {
                Dense.add(1, form.onFace(cell, face).z(), reaction);
                visitFace(face, tag >= 0 && system.data().kindOf(tag) == Condition.Kind.VALUE, rows);
            }
        }
        return energy;
    }

    /** The last cell's part of R: what of Z on its faces does not pass through σ, which is Nitsche's two terms. */
    double[] reaction() {
        return reaction;
    }

    /** J has ½ (σ* − φ)² + ½ |σ − βσ* + ε∇φ|² / δ, and the constraint has −(σ, Dμ) + (cσ*, μ). */
    private void visitInside(int point, Rows rows) {
        at.moveTo(geometry, tables.lambda().rule().points()[point]);
        double weight = geometry.volume() * tables.lambda().rule().weights()[point];
        double delta = VolumeTerms.delta(at.diffusion(), geometry.spatialDiameter());
        double x = at.velocityX();
        double y = at.velocityY();
        double cross = weight / delta;
        double[][] mass = {
            {weight + cross * (x * x + y * y), -cross * x, -cross * y}, {-cross * x, cross, 0}, {-cross * y, 0, cross}
        };
        double[][] inverse = {
            {1 / weight, x / weight, y / weight},
            {x / weight, (x * x + delta) / weight, x * y / weight},
            {y / weight, x * y / weight, (y * y + delta) / weight}
        };
        double[] values = tables.phi().values(point);
        Dense.addOuter(weight, values, values, energy);
        for (int axis = 0; axis < 2; axis++) {
            geometry.operator(0, (1 - axis) * at.diffusion(), axis * at.diffusion(), 0, operator);
            tables.phi().apply(point, operator, slopes[axis]);
            Dense.addOuter(cross, slopes[axis], slopes[axis], energy);
        }
        for (int part = 0; part < 3; part++) {
            double temporal = part == 0 ? weight : 0;
            geometry.operator(
                    temporal * at.decay(), part == 1 ? -weight : 0, part == 2 ? -weight : 0, -temporal, operator);
            tables.lambda().apply(point, operator, divergence);
            for (int shape = 0; shape < flux.length; shape++) {
                flux[shape] =
                        temporal * values[shape] - mass[part][1] * slopes[0][shape] - mass[part][2] * slopes[1][shape];
            }
            rows.add(mass[part], inverse[part], divergence, flux);
        }
    }

    /** With the rate ρ = (b·n)₊ + γ and the value s that leaves, J has ½ ρ (s − φ)² and the constraint has ⟨ρ s, μ⟩. */
    private void visitFace(int face, boolean penalized, Rows rows) {
        ShapeTable lambda = tables.lambdaOnFaces()[face];
        double x = geometry.normal(face, 0);
        double y = geometry.normal(face, 1);
        double penalty = BoundaryTerms.penaltyRate(tables.degree(), geometry, face);
        for (int point = 0; point < lambda.rule().size(); point++) {
            at.moveTo(geometry, lambda.rule().points()[point]);
            double wind = at.velocityX() * x + at.velocityY() * y + geometry.normal(face, 2);
            double rate = Math.max(0, wind) + (penalized ? penalty * at.diffusion() : 0);
            double weight = rate * geometry.area(face) * lambda.rule().weights()[point];
            if (weight > Double.MIN_NORMAL) {
                double[] values = tables.phiOnFaces()[face].values(point);
                Arrays.fill(divergence, 0);
                Arrays.fill(flux, 0);
                Dense.add(weight, lambda.values(point), divergence);
                Dense.add(weight, values, flux);
                Dense.addOuter(1, flux, values, energy);
                Dense.addOuter(-1, divergence, values, reaction);
                rows.add(new double[] {weight}, new double[] {1 / weight}, divergence, flux);
            }
        }
    }
}

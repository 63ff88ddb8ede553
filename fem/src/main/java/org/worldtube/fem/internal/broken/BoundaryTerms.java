package org.worldtube.fem.internal.broken;

import org.worldtube.fem.Condition;
import org.worldtube.fem.internal.data.ProblemData;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.mesh.Mesh;

/** A boundary face's integrals in S, Z and the load: every condition is weak. One instance to a thread. */
final class BoundaryTerms {
    private final BrokenTables tables;
    private final Mesh mesh;
    private final ProblemData data;
    private final CellGeometry geometry;
    private final Coefficients coefficients;
    private final double speedUnit;
    private final double[] normalSlope = new double[ShapeTable.JET];
    private final double[] dataValues;
    private final double[] lambdaSlopes;
    private final double[] phiSlopes;

    BoundaryTerms(BrokenTables tables, Mesh mesh, ProblemData data, CellGeometry geometry, Coefficients coefficients) {
        this.tables = tables;
        this.mesh = mesh;
        this.data = data;
        this.geometry = geometry;
        this.coefficients = coefficients;
        speedUnit = Scales.of(mesh).speed();
        dataValues = new double[tables.data().size()];
        lambdaSlopes = new double[tables.lambda().size()];
        phiSlopes = new double[tables.phi().size()];
    }

    /** γ / ε on the face opposite a corner. */
    static double penaltyRate(int degree, CellGeometry geometry, int face) {
        return 4 * degree * (degree + 2) * spatialShare(geometry, face) * geometry.area(face) / (3 * geometry.volume());
    }

    /** Adds the terms of the boundary face opposite a corner of the cell that the geometry is at. */
    void add(int cell, int face, CellSystem local) {
        int tag = mesh.faceTag(cell, face);
        if (tag == Mesh.END) {
            addOutflow(face, local);
            return;
        }
        data.gatherOnFace(cell, face, dataValues);
        if (tag == Mesh.START) {
            addInflow(face, 1, local);
            return;
        }
        Condition.Kind kind = data.kindOf(tag);
        if (kind == Condition.Kind.FLUX) {
            // The flux is per unit of the wall's length and of time, also where the wall slants.
            addInflow(face, -Math.sqrt(spatialShare(geometry, face)) / speedUnit, local);
        } else if (kind == Condition.Kind.OPEN) {
            addOutflow(face, local);
        } else {
            addValue(face, local);
        }
    }

    /** ⟨(b·n)₊ λ, μ⟩ in S and ⟨(b·n)₊ φ, μ⟩ in Z. At the end of time, b·n = 1. */
    private void addOutflow(int face, CellSystem local) {
        for (int point = 0; point < tables.data().rule().size(); point++) {
            addLeaving(face, point, weight(face, point) * Math.max(0, normalWind(face, point)), local);
        }
    }

    /** ⟨factor · data, μ⟩ in the load. */
    private void addInflow(int face, double factor, CellSystem local) {
        for (int point = 0; point < tables.data().rule().size(); point++) {
            Dense.add(
                    factor * weight(face, point) * datum(point),
                    tables.lambdaOnFaces()[face].values(point),
                    local.load());
        }
    }

    /** Upwinding for the wind, and Nitsche's symmetric terms with the penalty γ for diffusion. */
    private void addValue(int face, CellSystem local) {
        ShapeTable lambda = tables.lambdaOnFaces()[face];
        ShapeTable phi = tables.phiOnFaces()[face];
        double penaltyRate = penaltyRate(tables.degree(), geometry, face);
        geometry.operator(0, geometry.normal(face, 0), geometry.normal(face, 1), 0, normalSlope);
        for (int point = 0; point < lambda.rule().size(); point++) {
            double weight = weight(face, point);
            double wind = normalWind(face, point);
            double penalty = penaltyRate * coefficients.diffusion();
            double diffusive = -weight * coefficients.diffusion();
            double value = datum(point);
            lambda.apply(point, normalSlope, lambdaSlopes);
            phi.apply(point, normalSlope, phiSlopes);
            addLeaving(face, point, weight * (Math.max(0, wind) + penalty), local);
            Dense.addOuter(diffusive, lambda.values(point), phiSlopes, local.z());
            Dense.addOuter(diffusive, lambdaSlopes, phi.values(point), local.z());
            Dense.add(weight * (penalty - Math.min(0, wind)) * value, lambda.values(point), local.load());
            Dense.add(diffusive * value, lambdaSlopes, local.load());
        }
    }

    private void addLeaving(int face, int point, double rate, CellSystem local) {
        double[] lambda = tables.lambdaOnFaces()[face].values(point);
        Dense.addOuter(rate, lambda, lambda, local.s());
        Dense.addOuter(rate, lambda, tables.phiOnFaces()[face].values(point), local.z());
    }

    /** b·n; moves the coefficients to the point. */
    private double normalWind(int face, int point) {
        coefficients.moveTo(geometry, tables.lambdaOnFaces()[face].rule().points()[point]);
        return coefficients.velocityX() * geometry.normal(face, 0)
                + coefficients.velocityY() * geometry.normal(face, 1)
                + geometry.normal(face, 2);
    }

    /** |nx|² */
    private static double spatialShare(CellGeometry geometry, int face) {
        double x = geometry.normal(face, 0);
        double y = geometry.normal(face, 1);
        return x * x + y * y;
    }

    private double weight(int face, int point) {
        return geometry.area(face) * tables.data().rule().weights()[point];
    }

    private double datum(int point) {
        return Dense.dot(tables.data().values(point), dataValues);
    }
}

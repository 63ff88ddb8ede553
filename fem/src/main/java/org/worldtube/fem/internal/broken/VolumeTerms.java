package org.worldtube.fem.internal.broken;

import java.util.Arrays;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.ShapeTable;

/**
 * A cell's integrals in S and Z. With Lμ = b·Dμ − cμ, they are (Lλ, Lμ) + (δ∇λ, ∇μ) and −(φ, Lμ) + (ε∇φ, ∇μ).
 *
 * <p>A term with constant coefficients is a sum of tabulated matrices; any other is summed over the points of the same
 * rule. One instance to a thread.
 */
final class VolumeTerms {
    /** The part of δ that keeps S definite where there is no diffusion. */
    private static final double LEAST_CROSSWIND_WEIGHT = 1e-3;

    private static final double[] VALUE = {1, 0, 0, 0};

    private final BrokenTables tables;
    private final CellGeometry geometry;
    private final Coefficients coefficients;
    private final double[] transport = new double[ShapeTable.JET];
    private final double[][] slopes = new double[2][ShapeTable.JET];
    private final double[] testFactors = new double[ShapeTable.JET * ShapeTable.JET];
    private final double[] trialFactors = new double[testFactors.length];
    private final double[] lambdaShapes;
    private final double[] phiShapes;

    VolumeTerms(BrokenTables tables, CellGeometry geometry, Coefficients coefficients) {
        this.tables = tables;
        this.geometry = geometry;
        this.coefficients = coefficients;
        lambdaShapes = new double[tables.lambda().size()];
        phiShapes = new double[tables.phi().size()];
    }

    /** The weight δ of the crosswind part of J, in {@code Scales}. */
    static double delta(double diffusion, double spatialDiameter) {
        double cellRate = 2 * diffusion / spatialDiameter;
        return diffusion + LEAST_CROSSWIND_WEIGHT + cellRate * cellRate;
    }

    /** Overwrites both matrices with the terms of the cell that the geometry is at. */
    void compute(double[] s, double[] z) {
        Arrays.fill(s, 0);
        Arrays.fill(z, 0);
        Arrays.fill(testFactors, 0);
        Arrays.fill(trialFactors, 0);
        geometry.operator(0, 1, 0, 0, slopes[0]);
        geometry.operator(0, 0, 1, 0, slopes[1]);
        double diameter = geometry.spatialDiameter();
        if (coefficients.hasConstantTransport()) {
            findTransport();
            Dense.addOuter(1, transport, transport, testFactors);
            Dense.addOuter(-1, transport, VALUE, trialFactors);
        }
        if (coefficients.hasConstantDiffusion()) {
            for (double[] slope : slopes) {
                Dense.addOuter(delta(coefficients.diffusion(), diameter), slope, slope, testFactors);
                Dense.addOuter(coefficients.diffusion(), slope, slope, trialFactors);
            }
        }
        addTabulated(testFactors, tables.lambdaByLambda(), s);
        addTabulated(trialFactors, tables.lambdaByPhi(), z);
        if (!coefficients.hasConstantTransport() || !coefficients.hasConstantDiffusion()) {
            for (int point = 0; point < tables.lambda().rule().size(); point++) {
                addVarying(point, diameter, s, z);
            }
        }
    }

    private void addTabulated(double[] factors, double[][] products, double[] matrix) {
        for (int pair = 0; pair < factors.length; pair++) {
            if (factors[pair] != 0) {
                Dense.add(geometry.volume() * factors[pair], products[pair], matrix);
            }
        }
    }

    private void addVarying(int point, double diameter, double[] s, double[] z) {
        double weight = geometry.volume() * tables.lambda().rule().weights()[point];
        coefficients.moveTo(geometry, tables.lambda().rule().points()[point]);
        if (!coefficients.hasConstantTransport()) {
            findTransport();
            tables.lambda().apply(point, transport, lambdaShapes);
            Dense.addOuter(weight, lambdaShapes, lambdaShapes, s);
            Dense.addOuter(-weight, lambdaShapes, tables.phi().values(point), z);
        }
        if (!coefficients.hasConstantDiffusion()) {
            for (double[] slope : slopes) {
                tables.lambda().apply(point, slope, lambdaShapes);
                tables.phi().apply(point, slope, phiShapes);
                Dense.addOuter(weight * delta(coefficients.diffusion(), diameter), lambdaShapes, lambdaShapes, s);
                Dense.addOuter(weight * coefficients.diffusion(), lambdaShapes, phiShapes, z);
            }
        }
    }

    private void findTransport() {
        geometry.operator(-coefficients.decay(), coefficients.velocityX(), coefficients.velocityY(), 1, transport);
    }
}

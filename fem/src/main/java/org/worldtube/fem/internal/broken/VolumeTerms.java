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
    private final double[] jet = new double[ShapeTable.JET];
    /** At each point, an operator's result for the test functions, and what it meets in S and in Z, with the weight. */
    private final double[][] tests;

    private final double[][] inS;
    private final double[][] inZ;

    VolumeTerms(BrokenTables tables, CellGeometry geometry, Coefficients coefficients) {
        this.tables = tables;
        this.geometry = geometry;
        this.coefficients = coefficients;
        int points = tables.lambda().rule().size();
        tests = new double[points][tables.lambda().size()];
        inS = new double[points][tables.lambda().size()];
        inZ = new double[points][tables.phi().size()];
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
        findSlopes();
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
        if (!coefficients.hasConstantTransport()) {
            addVaryingTransport(s, z);
        }
        if (!coefficients.hasConstantDiffusion()) {
            for (double[] slope : slopes) {
                addVaryingDiffusion(slope, diameter, s, z);
            }
        }
    }

    /** This cell's part of S(λ, λ), at a fraction of the matrix's cost. */
    double energy(double[] lambda) {
        findSlopes();
        double diameter = geometry.spatialDiameter();
        double sum = 0;
        for (int point = 0; point < tests.length; point++) {
            double weight = moveTo(point);
            findTransport();
            tables.lambda().evaluate(point, lambda, jet);
            double along = Dense.dot(transport, jet);
            double x = Dense.dot(slopes[0], jet);
            double y = Dense.dot(slopes[1], jet);
            sum += weight * (along * along + delta(coefficients.diffusion(), diameter) * (x * x + y * y));
        }
        return sum;
    }

    /** This cell's part of Z(φ, 1), which is the integral of cφ. */
    double decayed(double[] phi) {
        double sum = 0;
        for (int point = 0; point < tests.length; point++) {
            double weight = moveTo(point);
            sum += weight * coefficients.decay() * Dense.dot(tables.phi().values(point), phi);
        }
        return sum;
    }

    private void addTabulated(double[] factors, double[][] products, double[] matrix) {
        for (int pair = 0; pair < factors.length; pair++) {
            if (factors[pair] != 0) {
                Dense.add(geometry.volume() * factors[pair], products[pair], matrix);
            }
        }
    }

    private void addVaryingTransport(double[] s, double[] z) {
        for (int point = 0; point < tests.length; point++) {
            double weight = moveTo(point);
            findTransport();
            tables.lambda().apply(point, transport, tests[point]);
            Dense.scale(weight, tests[point], inS[point]);
            Dense.scale(-weight, tables.phi().values(point), inZ[point]);
        }
        Dense.addOuters(tests, inS, s);
        Dense.addOuters(tests, inZ, z);
    }

    private void addVaryingDiffusion(double[] slope, double diameter, double[] s, double[] z) {
        for (int point = 0; point < tests.length; point++) {
            double weight = moveTo(point);
            tables.lambda().apply(point, slope, tests[point]);
            tables.phi().apply(point, slope, inZ[point]);
            Dense.scale(weight * delta(coefficients.diffusion(), diameter), tests[point], inS[point]);
            Dense.scale(weight * coefficients.diffusion(), inZ[point], inZ[point]);
        }
        Dense.addOuters(tests, inS, s);
        Dense.addOuters(tests, inZ, z);
    }

    /** Moves the coefficients to a point of the rule, and returns its weight. */
    private double moveTo(int point) {
        coefficients.moveTo(geometry, tables.lambda().rule().points()[point]);
        return geometry.volume() * tables.lambda().rule().weights()[point];
    }

    private void findSlopes() {
        geometry.operator(0, 1, 0, 0, slopes[0]);
        geometry.operator(0, 0, 1, 0, slopes[1]);
    }

    private void findTransport() {
        geometry.operator(-coefficients.decay(), coefficients.velocityX(), coefficients.velocityY(), 1, transport);
    }
}

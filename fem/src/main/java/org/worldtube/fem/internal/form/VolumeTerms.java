package org.worldtube.fem.internal.form;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.ShapeTable;

/**
 * The integrals of a {@link PointForm} over the cell that it has entered.
 *
 * <p>A term with constant coefficients is a sum of tabulated matrices; any other is summed over the points of the same
 * rule. One instance to a thread.
 */
public final class VolumeTerms {
    private final BrokenTables tables;
    private final CellGeometry geometry;
    private final PointForm form;
    private final double[] factorsOfS = new double[ShapeTable.JET * ShapeTable.JET];
    private final double[] factorsOfZ = new double[factorsOfS.length];
    private final double[] jet = new double[ShapeTable.JET];
    private final double[] weighted = new double[ShapeTable.JET];
    /** By term and point, an operator's result for each shape function, times the root of the point's weight. */
    private final double[][][] tests = new double[PointForm.TERMS][][];

    private final double[][][] testsInZ = new double[PointForm.TERMS][][];
    private final double[][][] trialsInZ = new double[PointForm.TERMS][][];

    VolumeTerms(BrokenTables tables, CellGeometry geometry, PointForm form) {
        this.tables = tables;
        this.geometry = geometry;
        this.form = form;
    }

    /**
     * Overwrites both matrices with the cell's parts of S and Z, but for an empty S. Where the coefficients vary, the
     * visitor gets each point while the form is at it.
     */
    void compute(double[] s, double[] z, IntConsumer visitor) {
        Arrays.fill(s, 0);
        Arrays.fill(z, 0);
        Arrays.fill(factorsOfS, 0);
        Arrays.fill(factorsOfZ, 0);
        boolean varies = false;
        for (int term = 0; term < PointForm.TERMS; term++) {
            if (form.isConstant(term)) {
                Dense.addOuter(1, form.square(term).test(), form.square(term).test(), factorsOfS);
                Dense.addOuter(1, form.inZ(term).test(), form.inZ(term).trial(), factorsOfZ);
            } else {
                varies = true;
            }
        }
        if (s.length > 0) {
            addTabulated(geometry.volume(), factorsOfS, tables.lambdaByLambda(), s);
        }
        addTabulated(geometry.volume(), factorsOfZ, tables.lambdaByPhi(), z);
        if (varies) {
            addVarying(s, z, visitor);
        }
    }

    /** Adds the tables of {@link ShapeTable#meanProducts}, each times its factor and the volume. */
    static void addTabulated(double volume, double[] factors, double[][] products, double[] matrix) {
        for (int pair = 0; pair < factors.length; pair++) {
            if (factors[pair] != 0) {
                Dense.add(volume * factors[pair], products[pair], matrix);
            }
        }
    }

    /** The cell's part of S(λ, λ), at a fraction of the matrix's cost. */
    public Energy energy(double[] lambda) {
        double sum = 0;
        double l2 = 0;
        for (int point = 0; point < points(); point++) {
            double weight = moveTo(point);
            tables.lambda().evaluate(point, lambda, jet);
            for (int term = 0; term < PointForm.TERMS; term++) {
                double misfit = Dense.dot(form.square(term).test(), jet);
                sum += weight * misfit * misfit;
                l2 += weight * misfit * misfit * form.energyPerL2();
            }
        }
        return new Energy(sum, l2);
    }

    /** The integral over the cell of φ times a factor that the form gives at each point. */
    public double integral(double[] phi, ToDoubleFunction<PointForm> factor) {
        double sum = 0;
        for (int point = 0; point < points(); point++) {
            double weight = moveTo(point);
            sum += weight * factor.applyAsDouble(form) * Dense.dot(tables.phi().values(point), phi);
        }
        return sum;
    }

    /** Moves the form to a point of the rule, and returns its weight. */
    public double moveTo(int point) {
        form.moveTo(tables.lambda().rule().points()[point]);
        return geometry.volume() * tables.lambda().rule().weights()[point];
    }

    private void addVarying(double[] s, double[] z, IntConsumer visitor) {
        for (int point = 0; point < points(); point++) {
            double root = Math.sqrt(moveTo(point));
            visitor.accept(point);
            for (int term = 0; term < PointForm.TERMS; term++) {
                if (!form.isConstant(term)) {
                    tabulate(term, point, root);
                }
            }
        }
        for (int term = 0; term < PointForm.TERMS; term++) {
            if (!form.isConstant(term)) {
                if (s.length > 0) {
                    Dense.addSquares(tests[term], s);
                }
                Dense.addOuters(testsInZ[term], trialsInZ[term], z);
            }
        }
    }

    private void tabulate(int term, int point, double root) {
        if (tests[term] == null) {
            int lambdas = tables.lambda().size();
            tests[term] = new double[points()][lambdas];
            testsInZ[term] = form.isIntegratedByParts(term) ? tests[term] : new double[points()][lambdas];
            trialsInZ[term] = new double[points()][tables.phi().size()];
        }
        apply(tables.lambda(), point, root, form.square(term).test(), tests[term][point]);
        if (!form.isIntegratedByParts(term)) {
            apply(tables.lambda(), point, root, form.inZ(term).test(), testsInZ[term][point]);
        }
        apply(tables.phi(), point, root, form.inZ(term).trial(), trialsInZ[term][point]);
    }

    private void apply(ShapeTable table, int point, double factor, double[] operator, double[] result) {
        Dense.scale(factor, operator, weighted);
        table.apply(point, weighted, result);
    }

    private int points() {
        return tables.lambda().rule().size();
    }
}

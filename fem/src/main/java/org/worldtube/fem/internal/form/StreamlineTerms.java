package org.worldtube.fem.internal.form;

import java.util.Arrays;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Linearisation;
import org.worldtube.fem.internal.element.ShapeTable;

/**
 * The streamline-diffusion method (Brooks and Hughes 1982; Johnson, Nävert and Pitkäranta 1984) on one cell at a time. It is Z
 * with test functions of φ's own degree, plus τ (Lφ − f, ∂t μ + u·∇μ).
 *
 * <p>The strong operator L is read from the weak form, which is Σ C(a, b) μa φb over the entries of the jets. So
 * Lφ = Σ C(0, b) φb − Σ ∂a (C(a, b) φb), with the derivatives of C from its best fit in φ's space. One instance to a thread.
 */
public final class StreamlineTerms {
    /** τ as a fraction of the time in which the wind, diffusion or decay undoes a shape function. More smears, and less slows GMRES. */
    private static final double STABILISATION = 0.35;

    private static final int JET = ShapeTable.JET;

    /**
     * What all cells share.
     *
     * @param slopes by point: the factors on the values at all points, for each of three edges in turn, that give the fit's derivative
     * @param curvatures by point and edge: the derivatives of the shape functions' jets
     * @param traces those of the element's {@link ShapeTable#meanProducts}, over that of its mass matrix
     */
    public record Derivatives(double[][] slopes, double[][][][] curvatures, double[] traces) {
        public static Derivatives of(BrokenTables tables) {
            ShapeTable table = tables.phi();
            int points = table.rule().size();
            double[] inverseMass = table.meanMass();
            Dense.invert(inverseMass, table.size());
            double[][] slopes = new double[points][(JET - 1) * points];
            double[][][][] curvatures = new double[points][JET][JET][table.size()];
            for (int sample = 0; sample < points; sample++) {
                double[] fit = new double[table.size()];
                Dense.addProduct(table.rule().weights()[sample], inverseMass, table.values(sample), fit);
                for (int point = 0; point < points; point++) {
                    for (int edge = 1; edge < JET; edge++) {
                        double slope = Dense.dot(table.jets(point)[edge], fit);
                        slopes[point][(edge - 1) * points + sample] = slope;
                        for (int entry = 1; entry < JET; entry++) {
                            Dense.add(slope, table.jets(sample)[entry], curvatures[point][edge][entry]);
                        }
                    }
                }
            }
            double[] traces = new double[JET * JET];
            double mass = Dense.trace(tables.lambdaByPhi()[0], table.size());
            Arrays.setAll(traces, pair -> Dense.trace(tables.lambdaByPhi()[pair], table.size()) / mass);
            return new Derivatives(slopes, curvatures, traces);
        }
    }

    private final CellForm form;
    private final Derivatives derivatives;
    private final ShapeTable table;
    private final int points;

    /** By point: C, row by row, and τ (∂t + u·∇) as factors on a jet. */
    private final double[][] factors;

    private final double[][] streamlines;

    /** For each b, the C(a, b) at all points, for a = 1, 2 and 3 in turn. */
    private final double[][] fluxes;

    /** What a linearisation adds to the load: its factor on μ by point, and those on the slopes like a row of {@link #fluxes}. */
    private final double[] knownSource;

    private final double[] knownFlux;

    private final double[][] tests;
    private final double[][] residuals;
    private final double[] operator = new double[JET];

    public StreamlineTerms(CellForm form, Derivatives derivatives) {
        this.form = form;
        this.derivatives = derivatives;
        table = form.tables().phi();
        points = table.rule().size();
        factors = new double[points][JET * JET];
        streamlines = new double[points][JET];
        fluxes = new double[JET][(JET - 1) * points];
        knownSource = new double[points];
        knownFlux = new double[(JET - 1) * points];
        tests = new double[points][table.size()];
        residuals = new double[points][table.size()];
    }

    /** The cell's matrix is the Z of the buffer that this returns. */
    public CellSystem whole(int cell) {
        CellSystem local = form.whole(cell, this::sample);
        boolean constant = form.point().isConstant(PointForm.WIND);
        if (constant) {
            sample(0);
        }
        boolean hasSource = form.data().gatherSource(cell, form.source());
        for (int point = 0; point < points; point++) {
            double weight = form.geometry().volume() * table.rule().weights()[point];
            Dense.scale(weight, streamlines[constant ? 0 : point], operator);
            table.apply(point, operator, tests[point]);
            findResiduals(point, factors[constant ? 0 : point], constant);
            if (form.coefficients().linearisation() != null) {
                Dense.add(
                        knownSource[point] - Dense.dot(derivatives.slopes[point], knownFlux),
                        tests[point],
                        local.load());
            }
            if (hasSource) {
                Dense.add(form.perSource() * Dense.dot(table.values(point), form.source()), tests[point], local.load());
            }
        }
        Dense.addOuters(tests, residuals, local.z());
        return local;
    }

    /** Keeps what is needed of the point that the form is at. */
    private void sample(int point) {
        double[] c = factors[point];
        Arrays.fill(c, 0);
        for (int term = 0; term < PointForm.TERMS; term++) {
            Dense.addOuter(
                    1, form.point().inZ(term).test(), form.point().inZ(term).trial(), c);
        }
        Coefficients at = form.coefficients();
        Linearisation terms = at.linearisation();
        if (terms != null) {
            form.point().findKnownTerms(terms, operator);
            knownSource[point] = operator[0];
            for (int a = 1; a < JET; a++) {
                knownFlux[(a - 1) * points + point] = operator[a];
            }
        }
        double[] wind = streamlines[point];
        form.geometry().operator(0, at.velocityX(), at.velocityY(), at.velocityT(), wind);
        double diffusion = 0;
        for (int a = 1; a < JET; a++) {
            for (int b = 0; b < JET; b++) {
                fluxes[b][(a - 1) * points + point] = c[JET * a + b];
                diffusion += b > 0 ? c[JET * a + b] * derivatives.traces[JET * a + b] : 0;
            }
        }
        diffusion /= at.storage();
        double squaredRate =
                Dense.form(wind, derivatives.traces, wind) + diffusion * diffusion + at.decay() * at.decay();
        Dense.scale(STABILISATION / Math.sqrt(squaredRate), wind, wind);
    }

    /** L of each shape function at a point. */
    private void findResiduals(int point, double[] c, boolean constant) {
        for (int b = 0; b < JET; b++) {
            boolean varies = b == 0 ? !constant : !form.coefficients().hasConstantDiffusion();
            operator[b] =
                    c[b] - (b > 0 ? c[JET * b] : 0) - (varies ? Dense.dot(derivatives.slopes[point], fluxes[b]) : 0);
        }
        double[] residual = residuals[point];
        table.apply(point, operator, residual);
        double[][][] curvatures = derivatives.curvatures[point];
        for (int a = 1; a < JET; a++) {
            for (int b = a; b < JET; b++) {
                Dense.add(a == b ? -c[JET * a + a] : -c[JET * a + b] - c[JET * b + a], curvatures[a][b], residual);
            }
        }
    }
}

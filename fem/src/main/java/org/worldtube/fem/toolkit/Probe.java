package org.worldtube.fem.toolkit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.worldtube.fem.internal.element.ShapeTable;

/** Finds a form's coefficients at a point, by calling it on unit jets. One instance to a thread. */
final class Probe {
    /** A form that is further from linear than this fraction of its terms is not so by rounding. */
    private static final double NONLINEAR = 1e-6;

    /**
     * The unit jets of one side or of both.
     *
     * @param places for each, where its 1 stands in {@link Jet#entries}
     * @param mixed the sum of each times its weight
     */
    private record Units(Jet[] jets, int[] places, double[] weights, Jet mixed) {
        static Units of(Space space, Point at, int[] places, long seed) {
            Units units = new Units(new Jet[places.length], places, new double[places.length], new Jet(space, at));
            SplittableRandom random = new SplittableRandom(seed);
            for (int unit = 0; unit < places.length; unit++) {
                // Negative weights also show an absolute value or a maximum.
                units.weights[unit] = -random.nextDouble(1.5, 3);
                units.jets[unit] = new Jet(space, at);
                units.jets[unit].entries()[places[unit]] = 1;
                units.jets[unit].combineSides();
                units.mixed.entries()[places[unit]] = units.weights[unit];
            }
            units.mixed.combineSides();
            return units;
        }

        /** Triangles have no derivative along the third axis. */
        static int[] places(Space space, int sides) {
            return IntStream.range(0, sides * ShapeTable.JET * space.components())
                    .filter(place -> place % ShapeTable.JET <= space.dimension())
                    .toArray();
        }
    }

    private final BilinearForm form;
    private final Point at;
    private final Units trials;
    private final Units[] tests;
    private final double[][] coefficients;

    Probe(BilinearForm form, Space trial, Space test, Point at) {
        this(form, trial, Units.places(trial, at.sides()), test, at);
    }

    /** The coefficients then have one column. */
    Probe(LinearForm form, Space test, Point at) {
        this((u, v, point) -> u.entries()[0] * form.at(v, point), test, new int[1], test, at);
    }

    private Probe(BilinearForm form, Space trial, int[] trialPlaces, Space test, Point at) {
        this.form = form;
        this.at = at;
        int entries = ShapeTable.JET * test.components();
        trials = Units.of(trial, at, trialPlaces, 1);
        tests = new Units[at.sides()];
        Arrays.setAll(
                tests,
                side -> Units.of(
                        test,
                        at,
                        IntStream.of(Units.places(test, 1))
                                .map(place -> side * entries + place)
                                .toArray(),
                        2));
        coefficients = new double[entries][at.sides() * ShapeTable.JET * trial.components()];
    }

    /** The last that were found: a row for each entry of the test function's jet, and a column for each of the trial function's on each side. */
    double[][] coefficients() {
        return coefficients;
    }

    /** Finds them for test functions that live on one side. Being linear is checked once in each cell. */
    void find(int side, boolean check) {
        Units own = tests[side];
        double expected = 0;
        double size = 0;
        for (int test = 0; test < own.jets.length; test++) {
            double[] row = coefficients[tests[0].places[test]];
            for (int trial = 0; trial < trials.jets.length; trial++) {
                double value = form.at(trials.jets[trial], own.jets[test], at);
                row[trials.places[trial]] = value;
                expected += value * trials.weights[trial] * own.weights[test];
                size += Math.abs(value);
            }
        }
        at.finite(expected);
        if (check
                && !(Math.abs(form.at(trials.mixed, own.mixed, at) - expected)
                        <= NONLINEAR * size + Double.MIN_NORMAL)) {
            throw at.refusal(
                    "a form is not linear",
                    "each term needs the test function, and in a matrix the trial function, as one factor");
        }
    }
}

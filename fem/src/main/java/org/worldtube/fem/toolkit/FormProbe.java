package org.worldtube.fem.toolkit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.worldtube.fem.internal.element.ShapeTable;

/**
 * Finds a form's coefficients at a point, by calling it on unit jets. The entries of a jet that it has never read have none,
 * and are left out. One instance to a thread.
 */
final class FormProbe {
    /** A form that is further from linear than this fraction of its terms is not so by rounding. */
    private static final double NONLINEAR = 1e-6;

    private final BilinearForm form;
    private final Point at;
    private final Units trials;
    private final Units[] tests;
    private final double[][] coefficients;

    FormProbe(BilinearForm form, Space trial, Space test, Point at) {
        this(form, trial, at.sides(), test, at);
    }

    /** The coefficients then stand in the first column. */
    FormProbe(LinearForm form, Space test, Point at) {
        this((u, v, point) -> u.entries()[0] * form.at(v, point), test, 1, test, at);
    }

    private FormProbe(BilinearForm form, Space trial, int trialSides, Space test, Point at) {
        this.form = form;
        this.at = at;
        trials = new Units(trial, at, 0, trialSides, new boolean[ShapeTable.JET * trial.components()], 1);
        tests = new Units[at.sides()];
        boolean[] read = new boolean[ShapeTable.JET * test.components()];
        Arrays.setAll(tests, side -> new Units(test, at, side, 1, read, 2));
        coefficients = new double[tests[0].jets.length][trials.jets.length];
    }

    /** The last that were found: a row for each entry of the test function's jet, and a column for each of the trial function's on each side. */
    double[][] coefficients() {
        return coefficients;
    }

    /** Finds them for test functions that live on one side, and may check that the form is linear. */
    void find(int side, boolean check) {
        Units own = tests[side];
        double expected = 0;
        double size = 0;
        for (int test : own.active) {
            for (int trial : trials.active) {
                double value = form.at(trials.jets[trial], own.jets[test], at);
                coefficients[test][trial] = value;
                expected += value * trials.weights[trial] * own.weights[test];
                size += Math.abs(value);
            }
        }
        at.finite(expected);
        if (trials.grow() || own.grow()) {
            find(side, check);
        } else if (check
                && !(Math.abs(form.at(trials.mixed, own.mixed, at) - expected)
                        <= NONLINEAR * size + Double.MIN_NORMAL)) {
            throw at.refusal(
                    "a form is not linear",
                    "each term needs the test function, and in a matrix the trial function, as one factor");
        }
    }

    /** The unit jets of some sides. */
    private static final class Units {
        private final boolean[] read;
        private final Jet[] jets;
        private final double[] weights;
        /** The sum of each times its weight. */
        private final Jet mixed;

        private int[] active;

        Units(Space space, Point at, int firstSide, int sides, boolean[] read, long seed) {
            this.read = read;
            read[0] = true;
            jets = new Jet[sides * read.length];
            // Negative weights also show an absolute value or a maximum.
            weights = new SplittableRandom(seed).doubles(jets.length, -3, -1.5).toArray();
            mixed = new Jet(space, at, new boolean[read.length]);
            for (int unit = 0; unit < jets.length; unit++) {
                jets[unit] = new Jet(space, at, read);
                jets[unit].entries()[firstSide * read.length + unit] = 1;
                jets[unit].combineSides();
                mixed.entries()[firstSide * read.length + unit] = weights[unit];
            }
            mixed.combineSides();
            active = new int[0];
            grow();
        }

        /** Takes in the entries that have been read since, and tells if there were any. */
        boolean grow() {
            int count = 0;
            for (boolean each : read) {
                count += each ? 1 : 0;
            }
            if (count * jets.length == active.length * read.length) {
                return false;
            }
            active = IntStream.range(0, jets.length)
                    .filter(unit -> read[unit % read.length])
                    .toArray();
            return true;
        }
    }
}

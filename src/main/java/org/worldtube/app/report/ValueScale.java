package org.worldtube.app.report;

import java.util.HashMap;
import java.util.Map;
import org.worldtube.post.plot.Extent;

/** Values in a range as whole steps of their square root, counted from the value that is nearest to 0. */
record ValueScale(Extent range, int steps) {
    /** With so many, a logarithmic scale finds small values to a per cent down to 1e-5 of the range. */
    static final int STEPS = 1 << 15;

    /** One step beyond the last stands for NaN. */
    int step(double value) {
        if (Double.isNaN(value)) {
            return steps + 1;
        }
        double fraction = range.size() == 0 ? 0 : (value - range.nearestToZero()) / range.size();
        return (int) Math.round(steps * Math.copySign(Math.sqrt(Math.abs(fraction)), fraction));
    }

    /** What unpack.js needs to undo that. */
    Map<String, Object> described() {
        return new HashMap<>(Map.of("range", range.ends(), "origin", range.nearestToZero(), "valueSteps", steps));
    }
}

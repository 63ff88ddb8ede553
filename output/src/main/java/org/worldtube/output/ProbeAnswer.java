package org.worldtube.output;

import java.util.List;
import org.worldtube.adapt.goal.GoalValue;

/**
 * The quantities of interest at a probe, taken from the polynomials along its line. A number that does not exist is
 * NaN; a steady solution has only its value, as the peak, and that one's error.
 *
 * @param peakTime the first time at which φ has its peak
 * @param dose the integral of φ over the time that the probe is inside the domain
 * @param arrival the first time from which φ is above the threshold
 * @param timeAbove for how long φ is above the threshold
 * @param peakError the likely size of the peak's absolute error; it needs an enriched solution, like the other errors
 */
public record ProbeAnswer(
        Probe probe,
        double peak,
        double peakTime,
        double dose,
        double arrival,
        double timeAbove,
        double peakError,
        double doseError,
        double arrivalError,
        double timeAboveError) {
    /** Without the errors of the times. */
    public ProbeAnswer(
            Probe probe,
            double peak,
            double peakTime,
            double dose,
            double arrival,
            double timeAbove,
            double peakError,
            double doseError) {
        this(probe, peak, peakTime, dose, arrival, timeAbove, peakError, doseError, Double.NaN, Double.NaN);
    }

    /** The quantities are this probe's, in the order of its errors. */
    ProbeAnswer withBarsOf(List<GoalValue> quantities, boolean takesValues) {
        double[] values = {peak, dose, arrival, timeAbove};
        double[] errors = {peakError, doseError, arrivalError, timeAboveError};
        for (int index = 0; index < quantities.size(); index++) {
            values[index] = takesValues ? quantities.get(index).value() : values[index];
            double bar = Math.hypot(
                    values[index] - quantities.get(index).value(),
                    quantities.get(index).error());
            // Only one of the two solutions may reach the threshold.
            errors[index] = Double.isNaN(bar) ? errors[index] : bar;
        }
        return new ProbeAnswer(
                probe, values[0], peakTime, dose, arrival, timeAbove, errors[0], errors[1], errors[2], errors[3]);
    }
}

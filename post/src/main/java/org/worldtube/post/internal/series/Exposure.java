package org.worldtube.post.internal.series;

import java.util.List;
import org.worldtube.fem.Range;

/**
 * The functionals of φ at a fixed point over a span of time, exact for the piecewise polynomial.
 *
 * @param max the maximum φ; NaN, like its time, if the point is never inside the domain
 * @param maxTime the first time at which φ is maximum
 * @param dose the integral of φ over time
 * @param arrival the first time from which φ is above the threshold; NaN if there is none
 * @param timeAbove for how long it is above the threshold
 * @param maxError for maps, the error of the cell in which the maximum lies; 0 unless it is made {@link #with} errors
 * @param doseError likewise the integral over time of the cells' errors
 */
public record Exposure(
        double max, double maxTime, double dose, double arrival, double timeAbove, double maxError, double doseError) {
    /** That of an empty span. */
    public static final Exposure NONE = new Exposure(Double.NaN, Double.NaN, 0, Double.NaN, 0, 0, 0);

    /** That of φ clipped to the bounds. The threshold lies within them, or is infinite. */
    public static Exposure to(List<TimePolynomial> pieces, Range bounds, double threshold) {
        ExposureAccumulator accumulator = new ExposureAccumulator(bounds, threshold);
        for (TimePolynomial piece : pieces) {
            accumulator.add(piece);
        }
        return new Exposure(
                accumulator.max,
                accumulator.maxTime,
                accumulator.dose,
                accumulator.arrival,
                accumulator.timeAbove,
                0,
                0);
    }

    /** The same, of these pieces, given the error of each cell. */
    public Exposure with(List<TimePolynomial> pieces, double[] cellErrors) {
        double atMax = 0;
        double integral = 0;
        for (TimePolynomial piece : pieces) {
            double error = cellErrors[piece.cell()];
            atMax = piece.start() <= maxTime && maxTime <= piece.end() ? Math.max(atMax, error) : atMax;
            integral += error * (piece.end() - piece.start());
        }
        return new Exposure(max, maxTime, dose, arrival, timeAbove, atMax, integral);
    }

    /** That halfway between two points. The threshold is met there if the mean of the two maxima exceeds it. */
    public static Exposure between(Exposure a, Exposure b, double threshold) {
        if (a.isNone() || b.isNone()) {
            return a.isNone() ? b : a;
        }
        double max = (a.max + b.max) / 2;
        boolean arrives = max > threshold;
        return new Exposure(
                max,
                (a.maxTime + b.maxTime) / 2,
                (a.dose + b.dose) / 2,
                arrives ? meanOfKnown(a.arrival, b.arrival) : Double.NaN,
                arrives ? (a.timeAbove + b.timeAbove) / 2 : 0,
                (a.maxError + b.maxError) / 2,
                (a.doseError + b.doseError) / 2);
    }

    private static double meanOfKnown(double a, double b) {
        return Double.isNaN(a) ? b : Double.isNaN(b) ? a : (a + b) / 2;
    }

    public boolean isNone() {
        return Double.isNaN(max);
    }

    /** That of this span and a later one together. */
    public Exposure then(Exposure later) {
        Exposure greater = isNone() || later.max > max ? later : this;
        return new Exposure(
                greater.max,
                greater.maxTime,
                dose + later.dose,
                Double.isNaN(arrival) ? later.arrival : arrival,
                timeAbove + later.timeAbove,
                greater.maxError,
                doseError + later.doseError);
    }

    private static final class ExposureAccumulator {
        private final Range bounds;
        private final double threshold;
        private double max = Double.NaN;
        private double maxTime = Double.NaN;
        private double dose;
        private double arrival = Double.NaN;
        private double timeAbove;

        ExposureAccumulator(Range bounds, double threshold) {
            this.bounds = bounds;
            this.threshold = threshold;
        }

        /** Most pieces have no new maximum and cross no level. Their enclosure shows that without a search for extrema. */
        void add(TimePolynomial piece) {
            Range range = piece.enclosure();
            boolean above = range.low() > threshold;
            if (range.high() <= max
                    && range.low() >= bounds.low()
                    && (above ? !Double.isNaN(arrival) : range.high() <= threshold)) {
                dose += piece.integral(0, 1);
                timeAbove += above ? piece.end() - piece.start() : 0;
                return;
            }
            double[] breaks = piece.monotoneBreaks();
            for (int index = 1; index < breaks.length; index++) {
                addMonotone(piece, breaks[index - 1], breaks[index]);
            }
        }

        private void addMonotone(TimePolynomial piece, double from, double to) {
            double first = piece.value(from);
            double last = piece.value(to);
            double top = last > first ? to : from;
            double bottom = last > first ? from : to;
            double high = Math.max(first, last);
            double low = Math.min(first, last);
            double upper = reach(piece, bottom, top, low, high, bounds.high());
            double lower = reach(piece, bottom, top, low, high, bounds.low());
            double peak = Math.max(bounds.low(), Math.min(bounds.high(), high));
            if (!(peak <= max)) {
                max = peak;
                maxTime = piece.time(peak == bounds.low() ? from : Math.min(top, upper));
            }
            double duration = piece.end() - piece.start();
            dose += piece.integral(Math.min(lower, upper), Math.max(lower, upper));
            dose += low < bounds.low() ? bounds.low() * Math.abs(lower - bottom) * duration : 0;
            dose += high > bounds.high() ? bounds.high() * Math.abs(top - upper) * duration : 0;
            if (high > threshold) {
                double crossing = reach(piece, bottom, top, low, high, threshold);
                timeAbove += Math.abs(top - crossing) * duration;
                arrival = Double.isNaN(arrival) ? piece.time(Math.min(crossing, top)) : arrival;
            }
        }

        /** The fraction at which φ, which is low at the bottom and high at the top, comes closest to a level. */
        private static double reach(
                TimePolynomial piece, double bottom, double top, double low, double high, double level) {
            if (level >= high) {
                return top;
            }
            return level <= low ? bottom : piece.crossing(Math.min(bottom, top), Math.max(bottom, top), level);
        }
    }
}

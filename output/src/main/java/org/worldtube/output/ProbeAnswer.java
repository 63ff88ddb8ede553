package org.worldtube.output;

/**
 * The quantities of interest at a probe, taken from the polynomials along its line. A number that does not exist is
 * NaN; a steady solution has only its value, as the peak, and that one's error.
 *
 * @param peakTime the first time at which φ has its peak
 * @param dose the integral of φ over the time that the probe is inside the domain
 * @param arrival the first time from which φ is above the threshold
 * @param timeAbove for how long φ is above the threshold
 * @param peakError the likely size of the peak's absolute error; it needs an enriched solution, like {@code doseError}
 */
public record ProbeAnswer(
        Probe probe,
        double peak,
        double peakTime,
        double dose,
        double arrival,
        double timeAbove,
        double peakError,
        double doseError) {}

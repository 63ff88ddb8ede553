package org.worldtube.adapt.internal.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/**
 * Chooses where slabs end, before anything is solved. During a transient, a slab ends when the first of three monitor
 * functions has integrated to 1: crossings of the domain, periods of the velocity or the data, and times of decay or growth. Once the
 * data are constant and the transient has left, spread or decayed, each slab is 8 times longer than the one before.
 * A poor partition costs time but no accuracy.
 */
public final class SlabPartitioner {
    /** One slab of the plan, whether it follows the transient, and how often the flow crosses the domain per unit of time. */
    public record Span(double from, double to, boolean quiet, double crossingRate) {
        public double crossings() {
            return crossingRate * duration();
        }

        public double duration() {
            return to - from;
        }
    }

    /** The solver's iterations stay level up to about this many crossings of the domain. */
    private static final double CROSSINGS_PER_SLAB = 1.5;

    /** Empirical. */
    private static final double PERIODS_PER_SLAB = 2;

    /** ln 10: one norm can follow φ while it falls to a tenth. */
    private static final double DECAYS_PER_SLAB = 2.3;

    /** ln 100: a run in which decay alone leaves less than a hundredth is never solved whole. */
    private static final double MAX_DECAYS_WHOLE = 4.6;

    /** A run that would have no more slabs than this is better solved whole: each interface costs unknowns. Empirical. */
    private static final double SHORT_RUN = 3;

    /** ln 10¹⁰: φ is followed down to 10⁻¹⁰ of its maximum. */
    private static final double DECAYS_TO_REST = 23;

    /** In a steady flow, little is left to follow once a point has spread to √(2 K t) = L / 4; the slowest mode has the rate π² K / (4 L²). */
    private static final double SPREADINGS_TO_BLUR = Math.PI * Math.PI / 4 / 32;

    /** A quiet time is worth slabs of its own if it lasts so many times as long as the transients. Empirical. */
    private static final double LONG_REST = 5;

    /** ln 20: diffusion has then left a twentieth of the slowest mode. */
    private static final double SPREADINGS_TO_REST = 3;

    /** A transient gets slabs of its own if the run is so many times as long. Empirical. */
    private static final double EARLY = 16;

    /** Empirical. */
    private static final double QUIET_GROWTH = 8;
    /** Budgets for the times at which the fields are sampled. */
    private static final int MIN_STEPS = 64;

    private static final int MAX_STEPS = 16_384;

    /** Eight for each period: enough to tell an oscillation from noise, and to begin a slab near a change. */
    private static final int STEPS_PER_SLAB = 16;

    /** The monitors are integrated in steps of at most this fraction of a slab. */
    private static final double STEP_FRACTION = 1.0 / STEPS_PER_SLAB;

    /** A remainder of less than this fraction of a slab joins its neighbour. Empirical. */
    private static final double MIN_REMAINDER = 0.4;

    private final List<Span> spans = new ArrayList<>();
    private final int most;
    private final double spreadingsToRest;

    /** The integrals of the three monitors over the present slab. */
    private final double[] used = new double[3];

    /** How often the flow has passed through along x and along y, since the last change and since it last turned. */
    private final double[] drifts = new double[2];

    private double now;
    private double slabStart;
    private double lastChange;
    private double fading;
    private double crossed;
    private boolean quiet;

    private SlabPartitioner(CoefficientSamples samples, Bounds bounds, int most) {
        this.most = most;
        spreadingsToRest = Arrays.stream(samples.velocity.events()).sum() > 0 ? SPREADINGS_TO_REST : SPREADINGS_TO_BLUR;
        now = bounds.minT();
        slabStart = now;
        lastChange = now;
        double[] periods = periods(samples);
        boolean[] changing = changing(samples);
        for (int step = 0; step < periods.length; step++) {

            double end = step == periods.length - 1
                    ? bounds.maxT()
                    : bounds.minT() + bounds.duration() * (step + 1) / periods.length;

            advance(end, samples.rates[step], periods[step] / (end - now), samples.isFedAt(step), changing[step]);
        }
        finishPhase();
    }

    /** The spans between two times with no switch between: one for a short run. Once there are {@code most}, the last takes the rest. */
    public static List<Span> of(Problem problem, Mesh mesh, double from, double to, int most) {
        Bounds bounds = Switches.during(mesh.bounds(), from, to);
        int steps = MIN_STEPS;
        while (true) {
            CoefficientSamples samples = new CoefficientSamples(problem, mesh, bounds, steps);
            List<Span> whole = List.of(new Span(from, to, false, crossingRate(samples)));
            double slabs = slabsWithoutRest(samples, bounds);
            boolean decaysFar = decays(samples, bounds) > MAX_DECAYS_WHOLE;
            if (slabs <= SHORT_RUN && !decaysFar && !relaxesEarly(samples, bounds)) {
                return whole;
            }
            if (steps >= Math.min(MAX_STEPS, STEPS_PER_SLAB * slabs)) {
                List<Span> spans = new SlabPartitioner(samples, bounds, most).spans;
                return isShort(spans, bounds) && !decaysFar ? whole : spans;
            }
            steps = (int) Math.min(MAX_STEPS, Math.max(4.0 * steps, STEPS_PER_SLAB * slabs));
        }
    }

    /** About how often the flow carries a cloud across the domain, before it has drifted out or diffused away. */
    public static double crossingsOfOneCloud(Problem problem, Mesh mesh) {
        double[] sums = new double[4];
        double step = mesh.bounds().duration() / MIN_STEPS;
        for (CoefficientSamples.Rates rates : new CoefficientSamples(problem, mesh, mesh.bounds(), MIN_STEPS).rates) {
            sums[0] += step * rates.carrying();
            sums[1] += step * rates.driftX();
            sums[2] += step * rates.driftY();
            sums[3] += step * rates.spreading();
        }
        return sums[0] / Math.max(1, Math.hypot(sums[1], sums[2]) + sums[3]);
    }

    private static double crossingRate(CoefficientSamples samples) {
        return Arrays.stream(samples.rates)
                .mapToDouble(CoefficientSamples.Rates::crossing)
                .average()
                .orElseThrow();
    }

    private static double slabsWithoutRest(CoefficientSamples samples, Bounds bounds) {
        double crossings = crossingRate(samples) * bounds.duration();
        return Math.max(
                Math.max(crossings / CROSSINGS_PER_SLAB, decays(samples, bounds) / DECAYS_PER_SLAB),
                Arrays.stream(periods(samples)).sum() / PERIODS_PER_SLAB);
    }

    /** The times of decay or growth that pass. */
    private static double decays(CoefficientSamples samples, Bounds bounds) {
        return bounds.duration()
                / samples.rates.length
                * IntStream.range(0, samples.rates.length)
                        .mapToDouble(step -> samples.rates[step].change(samples.isFedAt(step)))
                        .sum();
    }

    /** Whether diffusion or decay ends a transient early in the run. */
    private static boolean relaxesEarly(CoefficientSamples samples, Bounds bounds) {
        double rate = Arrays.stream(samples.rates)
                .mapToDouble(rates -> fadingRate(rates, SPREADINGS_TO_REST))
                .average()
                .orElseThrow();
        return rate * bounds.duration() > EARLY;
    }

    /** The reciprocal of the time in which a transient dies away. */
    private static double fadingRate(CoefficientSamples.Rates rates, double spreadingsToRest) {
        return rates.leastDecay() / DECAYS_TO_REST + rates.spreading() / spreadingsToRest;
    }

    private static boolean isShort(List<Span> spans, Bounds bounds) {
        List<Span> transients = spans.stream().filter(span -> !span.quiet).toList();
        return transients.size() <= SHORT_RUN
                && bounds.duration()
                        <= (1 + LONG_REST)
                                * transients.stream()
                                        .mapToDouble(Span::duration)
                                        .sum();
    }

    /** Those of whatever oscillates most. */
    private static double[] periods(CoefficientSamples samples) {
        double[] most = samples.velocity.periods();
        for (ChangeDetector datum : samples.data) {
            double[] own = datum.periods();
            most = Arrays.stream(own).sum() > Arrays.stream(most).sum() ? own : most;
        }
        return most;
    }

    /** The steps in which a transient starts: a datum changes, or the velocity does while a datum is not 0. */
    private static boolean[] changing(CoefficientSamples samples) {
        double[] velocityChanges = samples.velocity.events();
        boolean[] changing = new boolean[velocityChanges.length];
        for (ChangeDetector datum : samples.data) {
            double[] events = datum.events();
            for (int step = 1; step < changing.length; step++) {
                if (events[step] > 0 || (velocityChanges[step] > 0 && datum.isOnAt(step))) {
                    // The change lies somewhere between the two samples.
                    changing[step - 1] = true;
                    changing[step] = true;
                }
            }
        }
        return changing;
    }

    private void advance(double end, CoefficientSamples.Rates rates, double frequency, boolean fed, boolean changing) {
        if (changing && quiet && spans.size() < most - 1) {
            finishPhase();
            quiet = false;
        }
        double[] monitors = {
            rates.crossing() / CROSSINGS_PER_SLAB, frequency / PERIODS_PER_SLAB, rates.change(fed) / DECAYS_PER_SLAB
        };
        while (now < end && spans.size() < most - 1) {
            double[] monitor =
                    quiet ? new double[] {1 / (Math.log(QUIET_GROWTH) * (now - lastChange)), 0, 0} : monitors;
            double next = Math.min(
                    end,
                    Math.max(
                            Math.nextUp(now),
                            now + STEP_FRACTION / Arrays.stream(monitor).max().orElseThrow()));
            if (!quiet && !changing && fading < 1) {
                next = Math.min(
                        next, Math.max(Math.nextUp(now), now + STEP_FRACTION / fadingRate(rates, spreadingsToRest)));
            }
            double elapsed = next - now;
            now = next;
            crossed += elapsed * rates.crossing();
            Arrays.setAll(used, term -> used[term] + elapsed * monitor[term]);
            if (changing) {
                Arrays.fill(drifts, 0);
                fading = 0;
                lastChange = now;
            } else if (!quiet
                    && comesToRest(rates, elapsed)
                    && (usedFraction() >= MIN_REMAINDER || slabStart <= lastChange)) {
                endSlab();
                quiet = true;
            }
            if (usedFraction() >= 1) {
                endSlab();
            }
        }
        now = end;
    }

    private boolean comesToRest(CoefficientSamples.Rates rates, double elapsed) {
        fading += elapsed * fadingRate(rates, spreadingsToRest);
        double[] moves = {elapsed * rates.driftX(), elapsed * rates.driftY()};
        Arrays.setAll(drifts, axis -> moves[axis] + (moves[axis] * drifts[axis] < 0 ? 0 : drifts[axis]));
        return fading + Math.max(Math.abs(drifts[0]), Math.abs(drifts[1])) / CROSSINGS_PER_SLAB >= 1;
    }

    /** Ends a quiet time or a transient. */
    private void finishPhase() {
        boolean joins = usedFraction() < MIN_REMAINDER
                && spans.size() < most - 1
                && !spans.isEmpty()
                && spans.get(spans.size() - 1).quiet == quiet;
        if (joins) {
            Span last = spans.remove(spans.size() - 1);
            slabStart = last.from;
            crossed += last.crossings();
        }
        if (now > slabStart) {
            endSlab();
        }
    }

    private double usedFraction() {
        return Arrays.stream(used).max().orElseThrow();
    }

    private void endSlab() {
        spans.add(new Span(slabStart, now, quiet, crossed / (now - slabStart)));
        crossed = 0;
        slabStart = now;
        Arrays.fill(used, 0);
    }
}

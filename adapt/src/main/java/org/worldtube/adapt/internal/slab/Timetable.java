package org.worldtube.adapt.internal.slab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/**
 * Where slabs should end, as the wind and the data tell before anything is solved. While things happen, a slab ends once
 * the wind has crossed the domain, the wind or the data have swung, or decay has thinned φ, by a set amount. Once all that
 * the last change stirred up is flushed out, spread or decayed, each slab is several times as long as the one before.
 */
public final class Timetable {
    /** One slab of the plan, whether little happens in it, and how often the wind crosses the domain per unit of time. */
    public record Span(double from, double to, boolean quiet, double crossingRate) {
        public double crossings() {
            return crossingRate * duration();
        }

        public double duration() {
            return to - from;
        }
    }

    /** The solver's steps stay level up to about this many crossings of the domain. */
    private static final double CROSSINGS_PER_SLAB = 1.5;

    private static final double PERIODS_PER_SLAB = 2;

    /** One norm can follow φ while it falls to about a tenth. */
    private static final double DECAYS_PER_SLAB = 2.3;

    /** A run that decay alone thins to less than a hundredth is never solved whole. */
    private static final double MOST_DECAYS_WHOLE = 4.6;

    /** A run that would have no more slabs than this is better solved whole: each seam costs unknowns. */
    private static final double SHORT_RUN = 3;

    /** After so many decay times, 10⁻¹⁰ is left. */
    private static final double DECAYS_TO_REST = 23;

    /** In a wind that does not change, little is left to follow once a point has spread over a quarter of the domain. */
    private static final double SPREADINGS_TO_BLUR = Math.PI * Math.PI / 4 / 32;

    /** A quiet time is worth slabs of its own if it lasts so many times as long as the rest. */
    private static final double LONG_REST = 5;

    /** After so many times of the slowest mode, diffusion has left a twentieth of it. */
    private static final double SPREADINGS_TO_REST = 3;

    /** A transient gets slabs of its own if the run is so many times as long. */
    private static final double EARLY = 16;

    private static final double QUIET_GROWTH = 8;
    private static final int FEWEST_STEPS = 64;
    private static final int MOST_STEPS = 16_384;

    /** Enough to tell a swing from noise, and to begin a slab near an event. */
    private static final int STEPS_PER_SLAB = 16;

    /** The plan advances by at most this share of a slab at a time. */
    private static final double TICK = 1 / 16.0;

    /** A rest of less than this share of a slab joins its neighbour. */
    private static final double LEAST_REST = 0.4;

    private final List<Span> spans = new ArrayList<>();
    private final int most;
    private final double spreadingsToRest;

    /** The shares of the present slab that crossings, swings and decay have used. */
    private final double[] used = new double[3];

    /** How often the wind has passed through along x and along y, since the last change and since it last turned. */
    private final double[] drifts = new double[2];

    private double now;
    private double slabStart;
    private double lastChange;
    private double fading;
    private double crossed;
    private boolean quiet;

    private Timetable(Weather weather, Bounds bounds, int most) {
        this.most = most;
        spreadingsToRest = Arrays.stream(weather.wind.events()).sum() > 0 ? SPREADINGS_TO_REST : SPREADINGS_TO_BLUR;
        now = bounds.minT();
        slabStart = now;
        lastChange = now;
        double[] periods = periods(weather);
        boolean[] stirred = stirred(weather);
        for (int step = 0; step < periods.length; step++) {

            double end = step == periods.length - 1
                    ? bounds.maxT()
                    : bounds.minT() + bounds.duration() * (step + 1) / periods.length;

            advance(end, weather.rates[step], periods[step] / (end - now), weather.isFedAt(step), stirred[step]);
        }
        finishSpell();
    }

    /** The spans between two times with no switch between: one for a short run. Once there are {@code most}, the last takes the rest. */
    public static List<Span> of(Problem problem, Mesh mesh, double from, double to, int most) {
        Bounds bounds = Switches.during(mesh.bounds(), from, to);
        int steps = FEWEST_STEPS;
        while (true) {
            Weather weather = new Weather(problem, mesh, bounds, steps);
            List<Span> whole = List.of(new Span(from, to, false, crossingRate(weather)));
            double slabs = slabsWithoutRest(weather, bounds);
            boolean thins = decays(weather, bounds) > MOST_DECAYS_WHOLE;
            if (slabs <= SHORT_RUN && !thins && !relaxesEarly(weather, bounds)) {
                return whole;
            }
            if (steps >= Math.min(MOST_STEPS, STEPS_PER_SLAB * slabs)) {
                List<Span> spans = new Timetable(weather, bounds, most).spans;
                return isShort(spans, bounds) && !thins ? whole : spans;
            }
            steps = (int) Math.min(MOST_STEPS, Math.max(4.0 * steps, STEPS_PER_SLAB * slabs));
        }
    }

    private static double crossingRate(Weather weather) {
        return Arrays.stream(weather.rates)
                .mapToDouble(Weather.Rates::crossing)
                .average()
                .orElseThrow();
    }

    private static double slabsWithoutRest(Weather weather, Bounds bounds) {
        double crossings = crossingRate(weather) * bounds.duration();
        return Math.max(
                Math.max(crossings / CROSSINGS_PER_SLAB, decays(weather, bounds) / DECAYS_PER_SLAB),
                Arrays.stream(periods(weather)).sum() / PERIODS_PER_SLAB);
    }

    /** The decay times that pass while nothing is fed in. */
    private static double decays(Weather weather, Bounds bounds) {
        return bounds.duration()
                / weather.rates.length
                * IntStream.range(0, weather.rates.length)
                        .filter(step -> !weather.isFedAt(step))
                        .mapToDouble(step -> weather.rates[step].decay())
                        .sum();
    }

    /** Whether diffusion or decay ends a transient early in the run. */
    private static boolean relaxesEarly(Weather weather, Bounds bounds) {
        double rate = Arrays.stream(weather.rates)
                .mapToDouble(rates -> fadingRate(rates, SPREADINGS_TO_REST))
                .average()
                .orElseThrow();
        return rate * bounds.duration() > EARLY;
    }

    /** The reciprocal of the time in which a transient dies away. */
    private static double fadingRate(Weather.Rates rates, double spreadingsToRest) {
        return rates.leastDecay() / DECAYS_TO_REST + rates.spreading() / spreadingsToRest;
    }

    private static boolean isShort(List<Span> spans, Bounds bounds) {
        List<Span> lively = spans.stream().filter(span -> !span.quiet).toList();
        return lively.size() <= SHORT_RUN
                && bounds.duration()
                        <= (1 + LONG_REST)
                                * lively.stream().mapToDouble(Span::duration).sum();
    }

    /** Those of whatever swings most. */
    private static double[] periods(Weather weather) {
        double[] most = weather.wind.periods();
        for (Signal datum : weather.data) {
            double[] own = datum.periods();
            most = Arrays.stream(own).sum() > Arrays.stream(most).sum() ? own : most;
        }
        return most;
    }

    /** A wind that changes stirs only what is being fed in; a cloud is left to it until it has gone. */
    private static boolean[] stirred(Weather weather) {
        double[] gusts = weather.wind.events();
        boolean[] stirred = new boolean[gusts.length];
        for (Signal datum : weather.data) {
            double[] events = datum.events();
            for (int step = 1; step < stirred.length; step++) {
                if (events[step] > 0 || (gusts[step] > 0 && datum.isOnAt(step))) {
                    // The change lies somewhere between the two samples.
                    stirred[step - 1] = true;
                    stirred[step] = true;
                }
            }
        }
        return stirred;
    }

    private void advance(double end, Weather.Rates rates, double swinging, boolean fed, boolean stirred) {
        if (stirred && quiet && spans.size() < most - 1) {
            finishSpell();
            quiet = false;
        }
        double[] paces = {
            rates.crossing() / CROSSINGS_PER_SLAB,
            swinging / PERIODS_PER_SLAB,
            fed ? 0 : rates.decay() / DECAYS_PER_SLAB
        };
        while (now < end && spans.size() < most - 1) {
            double[] pace = quiet ? new double[] {1 / (Math.log(QUIET_GROWTH) * (now - lastChange)), 0, 0} : paces;
            double next = Math.min(
                    end,
                    Math.max(
                            Math.nextUp(now),
                            now + TICK / Arrays.stream(pace).max().orElseThrow()));
            if (!quiet && !stirred && fading < 1) {
                next = Math.min(next, Math.max(Math.nextUp(now), now + TICK / fadingRate(rates, spreadingsToRest)));
            }
            double tick = next - now;
            now = next;
            crossed += tick * rates.crossing();
            Arrays.setAll(used, term -> used[term] + tick * pace[term]);
            if (stirred) {
                Arrays.fill(drifts, 0);
                fading = 0;
                lastChange = now;
            } else if (!quiet && comesToRest(rates, tick) && (usedShare() >= LEAST_REST || slabStart <= lastChange)) {
                endSlab();
                quiet = true;
            }
            if (usedShare() >= 1) {
                endSlab();
            }
        }
        now = end;
    }

    private boolean comesToRest(Weather.Rates rates, double tick) {
        fading += tick * fadingRate(rates, spreadingsToRest);
        double[] moves = {tick * rates.driftX(), tick * rates.driftY()};
        Arrays.setAll(drifts, axis -> moves[axis] + (moves[axis] * drifts[axis] < 0 ? 0 : drifts[axis]));
        return fading + Math.max(Math.abs(drifts[0]), Math.abs(drifts[1])) / CROSSINGS_PER_SLAB >= 1;
    }

    /** Ends a quiet or a lively time. */
    private void finishSpell() {
        boolean joins = usedShare() < LEAST_REST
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

    private double usedShare() {
        return Arrays.stream(used).max().orElseThrow();
    }

    private void endSlab() {
        spans.add(new Span(slabStart, now, quiet, crossed / (now - slabStart)));
        crossed = 0;
        slabStart = now;
        Arrays.fill(used, 0);
    }
}

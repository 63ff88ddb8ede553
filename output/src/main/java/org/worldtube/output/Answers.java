package org.worldtube.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.post.internal.budget.MassBudgetAccumulator;
import org.worldtube.post.internal.frame.Overshoot;
import org.worldtube.post.internal.frame.WeightedSlice;
import org.worldtube.post.internal.map.AdaptiveMapSampler;
import org.worldtube.post.internal.series.ErrorBars;
import org.worldtube.post.internal.series.Exposure;
import org.worldtube.post.internal.series.TimeLines;
import org.worldtube.post.internal.series.TimePolynomial;
import org.worldtube.post.internal.series.TimeSeries;
import org.worldtube.post.internal.slice.PlaneField;
import org.worldtube.post.internal.slice.Slicer;
import org.worldtube.support.internal.Parallel;

/** How much arrives where, when, and how sure that is. All of it comes from one pass over the slabs of a solution. */
public final class Answers {
    private final Questions questions;
    private final List<ProbeAnswer> probes;
    private final Probes curves;
    private final Optional<Maps> maps;
    private final Budget budget;
    private final Optional<Probes.Point> centre;
    private final double beyondBounds;

    /** The budget is the solution's, and probes and maps are those of {@code answering}; {@code other} gives the bars. */
    private Answers(
            Problem problem, Solution solution, Solution answering, Optional<Solution> other, Questions questions) {
        this.questions = questions;
        int count = solution.slabs().size();
        double threshold = questions.threshold().orElse(Double.POSITIVE_INFINITY);
        List<TimeSeries> series = Probes.emptySeries(questions);
        List<ErrorBars> bars = questions.probes().stream()
                .map(probe -> new ErrorBars(probe.x(), probe.y(), questions.bounds()))
                .toList();
        AdaptiveMapSampler sampler = new AdaptiveMapSampler(answering, questions.bounds(), threshold);
        MassBudgetAccumulator sums = new MassBudgetAccumulator(problem, count);
        Overshoot overshoot = new Overshoot(questions.bounds());
        for (int next = 0; next < count; next++) {
            int index = next;
            Solution slab = solution.slabs().get(index);
            sums.add(slab);
            overshoot.add(slab);
            if (questions.maps() || !series.isEmpty()) {
                Solution shown = answering.slabs().get(index);
                Optional<Solution> compared = other.filter(_other -> !series.isEmpty())
                        .map(second -> second.slabs().get(index));
                TimeLines lines = new TimeLines(slab.mesh());
                Parallel.each(series.size(), probe -> {
                    List<TimePolynomial> pieces = series.get(probe).extend(shown, lines);
                    compared.ifPresent(second -> bars.get(probe).add(shown, second, pieces, lines));
                });
                if (questions.maps()) {
                    sampler.add(shown, lines);
                }
            }
        }
        ErrorBars.ErrorFactors factors = ErrorBars.ErrorFactors.of(solution, answering, other.orElse(answering));
        List<ProbeAnswer> answers = new ArrayList<>();
        for (int probe = 0; probe < series.size(); probe++) {
            Exposure exposure = series.get(probe).exposure(threshold);
            answers.add(
                    answer(questions, probe, exposure, bars.get(probe).errors(exposure, factors), solution.isSteady()));
        }
        probes = List.copyOf(answers);
        curves = new Probes(solution, questions.probes(), series);
        maps = questions.maps()
                ? Optional.of(new Maps(sampler.maps(), solution.bounds(), solution.isSteady(), questions.threshold()))
                : Optional.empty();
        Solution last = solution.slabs().get(count - 1);
        PlaneField end = Slicer.of(last).at(last.bounds().maxT());
        WeightedSlice.MassMoments moments = new WeightedSlice(problem, last.mesh(), end).moments();
        budget = Budget.of(sums, moments.gross());
        centre = moments.hasCentre()
                ? Optional.of(new Probes.Point(moments.x() / moments.mass(), moments.y() / moments.mass()))
                : Optional.empty();
        beyondBounds = overshoot.relative();
    }

    /** Those of a problem's solution, without error bars. */
    public static Answers of(Problem problem, Solution solution, Questions questions) {
        return new Answers(problem, solution, solution, Optional.empty(), questions);
    }

    /** With error bars from the solution of the next degree, as {@code Study.richerThan} gives it. */
    public static Answers of(Problem problem, Solution solution, Solution richer, Questions questions) {
        return new Answers(problem, solution, solution, Optional.of(richer), questions);
    }

    /**
     * The same, but probes and maps are read from the enriched solution, whose error at a point is often ten times smaller.
     * Both should be of the broken space, so that their estimates can be compared.
     */
    public static Answers ofRicher(Problem problem, Solution solution, Solution richer, Questions questions) {
        return new Answers(problem, solution, richer, Optional.of(solution), questions);
    }

    public Questions questions() {
        return questions;
    }

    /** In the order of the questions. */
    public List<ProbeAnswer> probes() {
        return probes;
    }

    /** φ against time at the probes. */
    public Probes curves() {
        return curves;
    }

    /** Empty unless they were asked for. */
    public Optional<Maps> maps() {
        return maps;
    }

    public Budget budget() {
        return budget;
    }

    /** That of the mass at the end; empty if there is no mass, or as much below 0 as above. */
    public Optional<Probes.Point> centre() {
        return centre;
    }

    /** The relative L2 norm of what the bounds cut off. If they are true, the solution's error is at least that. */
    public double beyondBounds() {
        return beyondBounds;
    }

    private static ProbeAnswer answer(
            Questions questions, int probe, Exposure exposure, ErrorBars.ProbeErrors errors, boolean steady) {
        boolean timeless = steady || exposure.isNone();
        return new ProbeAnswer(
                questions.probes().get(probe),
                exposure.max(),
                timeless ? Double.NaN : exposure.maxTime(),
                timeless ? Double.NaN : exposure.dose(),
                timeless ? Double.NaN : exposure.arrival(),
                timeless || questions.threshold().isEmpty() ? Double.NaN : exposure.timeAbove(),
                errors.peak(),
                timeless ? Double.NaN : errors.dose());
    }
}

package org.worldtube.output;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.worldtube.adapt.goal.GoalEstimate;
import org.worldtube.adapt.goal.GoalValue;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.StateField;
import org.worldtube.post.internal.budget.MassBudgetAccumulator;
import org.worldtube.post.internal.frame.Overshoot;
import org.worldtube.post.internal.frame.WeightedSlice;
import org.worldtube.post.internal.map.AdaptiveMapSampler;
import org.worldtube.post.internal.series.ErrorBars;
import org.worldtube.post.internal.series.ErrorFactors;
import org.worldtube.post.internal.series.Exposure;
import org.worldtube.post.internal.series.ProbeCurves;
import org.worldtube.post.internal.series.TimeLines;
import org.worldtube.post.internal.series.TimeSeries;
import org.worldtube.post.internal.slice.PlaneField;
import org.worldtube.post.internal.slice.Slicer;

/** How much arrives where, when, and how sure that is. All of it comes from one pass over the slabs of a solution. */
public final class Answers {
    private final Problem problem;
    private final Questions questions;
    private final List<ProbeAnswer> probes;
    private final Probes curves;
    private final Optional<Maps> maps;
    private final Budget budget;
    private final Optional<Probes.Point> centre;
    private final double beyondBounds;
    private final boolean enriched;

    /** The budget is the solution's, and probes and maps are those of {@code answering}; {@code other} gives the bars. */
    private Answers(
            Problem problem, Solution solution, Solution answering, Optional<Solution> other, Questions questions) {
        this.problem = problem;
        this.questions = questions;
        enriched = answering.degree() > solution.degree();
        int count = solution.slabs().size();
        double threshold = questions.threshold().orElse(Double.POSITIVE_INFINITY);
        ProbeCurves series = new ProbeCurves(answering, other, questions.points(), questions.bounds(), threshold);
        ErrorFactors factors = ErrorFactors.ofFields(solution, answering, other.orElse(answering));
        AdaptiveMapSampler sampler = new AdaptiveMapSampler(answering, questions.bounds(), threshold, factors.factor());
        MassBudgetAccumulator sums = new MassBudgetAccumulator(problem, count);
        Overshoot overshoot = new Overshoot(questions.bounds());
        for (int index = 0; index < count; index++) {
            Solution slab = solution.slabs().get(index);
            sums.add(slab);
            overshoot.add(slab);
            if (questions.maps() || !questions.probes().isEmpty()) {
                TimeLines lines = new TimeLines(slab.mesh());
                series.add(index, lines);
                if (questions.maps()) {
                    int own = index;
                    sampler.add(
                            answering.slabs().get(index),
                            other.map(second -> second.slabs().get(own)),
                            lines);
                }
            }
        }
        probes = IntStream.range(0, questions.probes().size())
                .mapToObj(probe -> answer(
                        questions, probe, series.exposure(probe), series.errors(probe, factors), solution.isSteady()))
                .toList();
        curves = new Probes(solution, questions.probes(), series.series());
        maps = questions.maps()
                ? Optional.of(new Maps(
                        sampler.maps(),
                        solution.bounds(),
                        solution.isSteady(),
                        questions.threshold(),
                        other.isPresent()))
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

    private Answers(Answers other, List<ProbeAnswer> probes) {
        problem = other.problem;
        questions = other.questions;
        enriched = other.enriched;
        this.probes = probes;
        curves = other.curves;
        maps = other.maps;
        budget = other.budget;
        centre = other.centre;
        beyondBounds = other.beyondBounds;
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
     * The same, but probes and maps are read from the enriched solution, whose error is smaller.
     * Both should be of the broken space, so that their estimates can be compared.
     */
    public static Answers ofRicher(Problem problem, Solution solution, Solution richer, Questions questions) {
        return new Answers(problem, solution, richer, Optional.of(solution), questions);
    }

    /**
     * The same answers, with bars that also hold what both solutions miss, such as a weak plume that the mesh smears.
     * A peak of the enriched solution is cut off where it overshoots what the data allow.
     *
     * @param estimate that of the questions' {@link Questions#goal} on the same level, with its error bars
     */
    public Answers withBarsOf(GoalEstimate estimate) {
        int ofEach = estimate.quantities().size() / problem.species().size();
        int first = ofEach * problem.indexOf(StateField.OWN);
        List<GoalValue> all = estimate.quantities().subList(first, first + ofEach);
        int each = all.size() / Math.max(1, probes.size());
        return new Answers(
                this,
                IntStream.range(0, probes.size())
                        .mapToObj(probe ->
                                probes.get(probe).withBarsOf(all.subList(each * probe, each * (probe + 1)), enriched))
                        .toList());
    }

    /** That of the species which they are of. */
    public Problem problem() {
        return problem;
    }

    public Questions questions() {
        return questions;
    }

    /** In the order of the questions. */
    public List<ProbeAnswer> probes() {
        return probes;
    }

    /** How far from its time a probe's peak may lie, since φ stays within the bar of it. NaN without that bar. */
    public double peakTimeError(int probe) {
        ProbeAnswer answer = probes.get(probe);
        TimeSeries series = curves.series(probe);
        double least = answer.peak() - answer.peakError();
        return Math.max(
                answer.peakTime() - series.exposure(least).arrival(), series.departure(least) - answer.peakTime());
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
                timeless ? Double.NaN : errors.dose(),
                timeless ? Double.NaN : errors.arrival(),
                timeless || questions.threshold().isEmpty() ? Double.NaN : errors.timeAbove());
    }
}

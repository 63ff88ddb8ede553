package org.worldtube.output;

import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.post.internal.frame.Overshoot;
import org.worldtube.post.internal.frame.WeightedSlice;
import org.worldtube.post.internal.map.AdaptiveMapSampler;
import org.worldtube.post.internal.series.TimeLines;

/** How much arrives where, when, and how sure that is. All of it comes from one pass over the slabs of a solution. */
public final class Answers {
    /** A mass has no centre to speak of if its positive and negative parts cancel to less than this share. */
    private static final double LEAST_NET_MASS = 0.1;

    /** A richer solution has this share of a smooth solution's error at most points, or less. */
    private static final double LEAST_ERROR_RATIO = 0.35;

    /** Where the estimate falls less with the degree, as at a jump, so does the error. */
    private static final double ERROR_RATIO_PER_ESTIMATE_RATIO = 1.5;

    /** Of the richer solution's estimate. Without it a bar closes where both solutions are flat and a little off. */
    private static final double SHARED_ERROR = 0.5;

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
        ProbeWatch watch = new ProbeWatch(questions);
        AdaptiveMapSampler survey = new AdaptiveMapSampler(
                answering, questions.bounds(), questions.threshold().orElse(Double.POSITIVE_INFINITY));
        Bookkeeper bookkeeper = new Bookkeeper(problem, count);
        Overshoot overshoot = new Overshoot(questions.bounds());
        boolean hasProbes = !questions.probes().isEmpty();
        for (int next = 0; next < count; next++) {
            int index = next;
            Solution slab = solution.slabs().get(index);
            bookkeeper.add(slab);
            overshoot.add(slab);
            if (questions.maps() || hasProbes) {
                Solution shown = answering.slabs().get(index);
                TimeLines lines = new TimeLines(slab.mesh());
                watch.add(
                        shown,
                        other.filter(_other -> hasProbes)
                                .map(second -> second.slabs().get(index)),
                        lines);
                if (questions.maps()) {
                    survey.add(shown, lines);
                }
            }
        }
        probes = watch.answers(
                solution.isSteady(),
                answering.equals(solution) ? 1 : errorRatio(answering, solution),
                SHARED_ERROR
                        * Math.min(answering.estimate(), other.orElse(answering).estimate()));
        curves = watch.curves(solution);
        maps = questions.maps()
                ? Optional.of(new Maps(survey.chart(), solution.bounds(), solution.isSteady(), questions.threshold()))
                : Optional.empty();
        Solution last = solution.slabs().get(count - 1);
        double end = last.bounds().maxT();
        WeightedSlice.Moments moments =
                new WeightedSlice(problem, last.mesh(), Slices.of(last).at(end), end).moments();
        budget = bookkeeper.budget(moments.gross());
        centre = Math.abs(moments.mass()) > LEAST_NET_MASS * moments.gross()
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
     * The same, but probes and maps are read from the richer solution, whose error at a point is often ten times smaller.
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

    private static double errorRatio(Solution richer, Solution solution) {
        double ratio = ERROR_RATIO_PER_ESTIMATE_RATIO * richer.estimate() / solution.estimate();
        return ratio < 1 ? Math.max(LEAST_ERROR_RATIO, ratio) : 1;
    }
}

package org.worldtube.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.output.internal.frame.Frame;
import org.worldtube.output.internal.frame.Overshoot;
import org.worldtube.output.internal.map.Survey;
import org.worldtube.output.internal.probe.Curves;
import org.worldtube.output.internal.probe.ErrorBars;
import org.worldtube.output.internal.probe.Exposure;
import org.worldtube.output.internal.probe.TimeLines;

/** How much arrives where, when, and how sure that is. All of it comes from one pass over the slabs of a solution. */
public final class Answers {
    /** A mass has no centre to speak of if its positive and negative parts cancel to less than this share. */
    private static final double LEAST_NET_MASS = 0.1;

    private final Questions questions;
    private final boolean steady;
    private final List<ProbeAnswer> probes = new ArrayList<>();
    private final Probes curves;
    private final Optional<Maps> maps;
    private final Budget budget;
    private final Optional<Probes.Point> centre;
    private final double beyondBounds;

    private Answers(Problem problem, Solution solution, Optional<Solution> richer, Questions questions) {
        this.questions = questions;
        steady = solution.isSteady();
        double threshold = questions.threshold().orElse(Double.POSITIVE_INFINITY);
        List<Solution> slabs = solution.slabs();
        Curves followed = Probes.follow(questions);
        Survey survey = new Survey(solution, questions.bounds(), threshold);
        Bookkeeper bookkeeper = new Bookkeeper(problem, slabs.size());
        Overshoot overshoot = new Overshoot(questions.bounds());
        double[] moments = {};
        for (int index = 0; index < slabs.size(); index++) {
            Solution slab = slabs.get(index);
            if (questions.maps() || followed.count() > 0) {
                TimeLines lines = new TimeLines(slab.mesh());
                followed.add(slab, lines);
                if (questions.maps()) {
                    survey.add(slab, lines);
                }
            }
            bookkeeper.add(slab);
            overshoot.add(slab);
            if (index == slabs.size() - 1) {
                double end = slab.bounds().maxT();
                moments = new Frame(problem, slab.mesh(), Slices.of(slab).at(end), end).moments();
            }
        }
        curves = new Probes(solution, questions.probes(), followed);
        maps = questions.maps()
                ? Optional.of(
                        new Maps(survey.chart(), steady, questions.threshold().isPresent()))
                : Optional.empty();
        budget = bookkeeper.budget(moments[3]);
        centre = Math.abs(moments[0]) > LEAST_NET_MASS * moments[3]
                ? Optional.of(new Probes.Point(moments[1] / moments[0], moments[2] / moments[0]))
                : Optional.empty();
        beyondBounds = overshoot.relative();
        answerProbes(followed, richer.map(better -> Probes.follow(questions).through(better)), threshold);
    }

    /** Those of a problem's solution, without error bars. */
    public static Answers of(Problem problem, Solution solution, Questions questions) {
        return of(problem, solution, Optional.empty(), questions);
    }

    /** With error bars, if there is a solution of the next degree, as {@code Study.richerThan} gives it. */
    public static Answers of(Problem problem, Solution solution, Optional<Solution> richer, Questions questions) {
        return new Answers(problem, solution, richer, questions);
    }

    public Questions questions() {
        return questions;
    }

    /** In the order of the questions. */
    public List<ProbeAnswer> probes() {
        return List.copyOf(probes);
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

    private void answerProbes(Curves followed, Optional<Curves> richer, double threshold) {
        for (Probe probe : questions.probes()) {
            int index = probes.size();
            Exposure met = followed.get(index).exposure(threshold);
            ErrorBars bars = richer.map(better -> ErrorBars.of(followed.get(index), better.get(index)))
                    .orElse(new ErrorBars(Double.NaN, Double.NaN));
            boolean timeless = steady || met.isNone();
            probes.add(new ProbeAnswer(
                    probe,
                    met.max(),
                    timeless ? Double.NaN : met.maxTime(),
                    timeless ? Double.NaN : met.dose(),
                    timeless ? Double.NaN : met.arrival(),
                    timeless || questions.threshold().isEmpty() ? Double.NaN : met.timeAbove(),
                    bars.peak(),
                    timeless ? Double.NaN : bars.dose()));
        }
    }
}

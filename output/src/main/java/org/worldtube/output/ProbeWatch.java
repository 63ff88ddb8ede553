package org.worldtube.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Solution;
import org.worldtube.post.internal.series.Curves;
import org.worldtube.post.internal.series.ErrorBars;
import org.worldtube.post.internal.series.Exposure;
import org.worldtube.post.internal.series.TimeLines;
import org.worldtube.support.internal.Parallel;

/** Follows the probes through the slabs of the solution that answers, and of another on its mesh that gives the bars. */
final class ProbeWatch {
    private final Questions questions;
    private final Curves curves;
    private final Curves compared;
    private final List<ErrorBars> bars;

    ProbeWatch(Questions questions) {
        this.questions = questions;
        curves = Probes.follow(questions);
        compared = Probes.follow(questions);
        bars = questions.probes().stream()
                .map(probe -> new ErrorBars(probe.x(), probe.y()))
                .toList();
    }

    void add(Solution slab, Optional<Solution> other, TimeLines lines) {
        curves.add(slab, lines);
        other.ifPresent(second -> {
            compared.add(second, lines);
            Parallel.each(bars.size(), probe -> bars.get(probe).add(slab, second, lines));
        });
    }

    Probes curves(Solution solution) {
        return new Probes(solution, questions.probes(), curves);
    }

    /**
     * The bars are NaN if there was only one solution.
     *
     * @param factor the answering solution's error over the poorer one's
     * @param shared a relative error that both may have, as they carry it from upstream
     */
    List<ProbeAnswer> answers(boolean steady, double factor, double shared) {
        double threshold = questions.threshold().orElse(Double.POSITIVE_INFINITY);
        List<ProbeAnswer> answers = new ArrayList<>();
        for (int probe = 0; probe < bars.size(); probe++) {
            Exposure met = curves.get(probe).exposure(threshold);
            Exposure other = compared.get(probe).exposure(threshold);
            boolean timeless = steady || met.isNone();
            answers.add(new ProbeAnswer(
                    questions.probes().get(probe),
                    met.max(),
                    timeless ? Double.NaN : met.maxTime(),
                    timeless ? Double.NaN : met.dose(),
                    timeless ? Double.NaN : met.arrival(),
                    timeless || questions.threshold().isEmpty() ? Double.NaN : met.timeAbove(),
                    other.isNone()
                            ? Double.NaN
                            : Math.hypot(factor * bars.get(probe).ofPeak(met, other), shared * met.max()),
                    other.isNone() || timeless
                            ? Double.NaN
                            : Math.hypot(factor * bars.get(probe).ofDose(met, other), shared * met.dose())));
        }
        return List.copyOf(answers);
    }
}

package org.worldtube.adapt.goal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.adjoint.Terms;
import org.worldtube.post.internal.series.ErrorBars;
import org.worldtube.post.internal.series.ErrorFactors;
import org.worldtube.post.internal.series.Exposure;
import org.worldtube.post.internal.series.LinearisedAnswers;
import org.worldtube.post.internal.series.Onset;
import org.worldtube.post.internal.series.ProbeCurves;
import org.worldtube.post.internal.series.TimePolynomial;

/** The answers of one probe on one level. */
final class ProbePart implements GoalPart {
    /** A peak that is above the data's bound by more bars than this shows that the bound is wrong. */
    private static final double MAX_OVERSHOOT = 10;

    /**
     * What all probes have in common.
     *
     * @param leastJumpTime the least scale of an arrival by a jump, which on a wall with a value no mesh resolves
     * @param ceiling the upper bound of φ against time, by the maximum principle
     */
    record Setting(
            int species,
            ProbeCurves curves,
            Solution solution,
            double threshold,
            double leastPeak,
            double leastDose,
            double leastArrival,
            double leastJumpTime,
            DoubleUnaryOperator ceiling) {}

    private final Setting setting;
    private final int probe;
    private final String name;

    private final double[] slabTimes;
    private final Exposure exposure;
    private final Optional<Onset> onset;
    private final double ceiling;
    private final double peakScale;
    private final double doseScale;
    private final double arrivalScale;
    private final List<LinearisedAnswers.Sample> samples;

    ProbePart(Setting setting, int probe, String name, LinearisedAnswers own, double initial) {
        this.setting = setting;
        this.probe = probe;
        this.name = name;

        slabTimes = setting.solution.slabTimes();
        exposure = setting.curves.exposure(probe);
        ceiling = setting.ceiling.applyAsDouble(exposure.maxTime());
        peakScale = Math.max(own.height(), setting.leastPeak);
        // A dose is measured as if its curve were raised to the peak's scale.
        double duration = own.height() > 0
                ? own.area() / own.height()
                : setting.solution.bounds().duration();
        doseScale = setting.solution.isSteady()
                ? Double.POSITIVE_INFINITY
                : Math.max(peakScale * duration, setting.leastDose);
        onset = Onset.of(setting.curves.series().get(probe), exposure.arrival(), setting.threshold, initial)
                .filter(_onset -> !setting.solution.isSteady());
        Optional<Onset> sudden = onset.filter(rise -> rise.jump() > 0);
        arrivalScale = Math.max(
                exposure.arrival() - slabTimes[0], sudden.isPresent() ? setting.leastJumpTime : setting.leastArrival);
        samples = new ArrayList<>(
                peakScale > 0
                        ? own.samples(
                                peakScale,
                                doseScale,
                                arrivalScale,
                                setting.threshold,
                                exposure.max() > ceiling && !setting.solution.isSteady())
                        : List.of());
        sudden.ifPresent(rise -> samples.add(new LinearisedAnswers.Sample(
                rise.piece(), rise.piece().start(), Math.min(1, rise.error() / arrivalScale) / rise.jump())));
    }

    @Override
    public int species() {
        return setting.species;
    }

    @Override
    public void addTerms(int index, Solution slab, Terms terms) {
        double[] barycentric = new double[4];
        for (LinearisedAnswers.Sample sample : samples) {
            TimePolynomial piece = sample.piece();
            if (slabTimes[index] <= piece.start() && piece.start() < slabTimes[index + 1]) {
                setting.curves.series().get(probe).forEachPoint(index, piece, sample.time(), (own, x, y, weight) -> {
                    slab.mesh().arrays().findBarycentric(own.cell(), x, y, sample.time(), barycentric);
                    terms.addValue(own.cell(), barycentric, weight * sample.weight());
                });
            }
        }
    }

    @Override
    public List<GoalValue> quantities(ErrorFactors factors) {
        ErrorBars.ProbeErrors errors = setting.curves.errors(probe, new ErrorFactors(factors.factor(), 0));
        double shared = factors.shared();
        List<GoalValue> all = new ArrayList<>(List.of(peak(errors.peak(), shared * peakScale)));
        if (!setting.solution.isSteady()) {
            all.add(new GoalValue(
                    "dose", name, exposure.dose(), Math.hypot(errors.dose(), shared * doseScale), doseScale));
        }
        if (!setting.solution.isSteady() && Double.isFinite(setting.threshold)) {
            double shown = onset.map(Onset::error).orElse(0.0);
            all.add(new GoalValue(
                    "arrival",
                    name,
                    exposure.arrival(),
                    Math.max(shown, Math.hypot(errors.arrival(), shared * arrivalScale)),
                    arrivalScale));
            all.add(new GoalValue(
                    "time_above",
                    name,
                    exposure.timeAbove(),
                    Math.max(shown, Math.hypot(errors.timeAbove(), shared * exposure.timeAbove())),
                    Double.POSITIVE_INFINITY));
        }
        return all;
    }

    /** No refinement lowers the overshoot beside a jump. But the true peak lies between what is sure and the data's bound. */
    private GoalValue peak(double error, double shared) {
        double overshoot = exposure.max() - ceiling;
        if (overshoot > 0 && overshoot < MAX_OVERSHOOT * error) {
            double below = Math.min(Math.hypot(error, overshoot), Math.abs(ceiling - setting.curves.surePeak(probe)));
            return new GoalValue("peak", name, ceiling, Math.hypot(below, shared), peakScale);
        }
        return new GoalValue("peak", name, exposure.max(), Math.hypot(error, shared), peakScale);
    }
}

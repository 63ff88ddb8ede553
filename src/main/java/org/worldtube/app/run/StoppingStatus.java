package org.worldtube.app.run;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.worldtube.adapt.Check;
import org.worldtube.adapt.ErrorSpan;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.adapt.goal.GoalEstimate;
import org.worldtube.app.casefile.Stopping;
import org.worldtube.app.text.Advice;
import org.worldtube.app.text.Spelling;
import org.worldtube.support.Decimals;

/** Where a study stands against its stopping rules. */
record StoppingStatus(Stopping stopping) {
    /** How far it has come towards the nearest rule, from 0 to 1; in logarithms, so that levels count about alike. */
    double share(List<Row> rows, Level last) {
        Row first = rows.get(0);
        double firstError = first.estimate() * last.expectedError() / last.estimate();
        double ofField = logShare(firstError, last.expectedError(), stopping.tolerance());
        double share = stopping.answerTolerance() > 0 ? 0 : ofField;
        share = Math.max(
                share, logShare(first.dofs(), last.dofs(), stopping.maxDofs().orElse(0)));
        if (stopping.answerTolerance() > 0) {
            double ofAnswers = logShare(1, last.goal().orElseThrow().estimate(), stopping.answerTolerance());
            share = Math.max(share, stopping.tolerance() > 0 ? Math.min(ofField, ofAnswers) : ofAnswers);
        }
        return Math.max(share, rows.size() / (stopping.levels().orElse(Integer.MAX_VALUE) + 1.0));
    }

    /** What the table does not tell of a level: why it was not checked, or why its small error is not enough. */
    Optional<String> note(Level level) {
        String name = "level " + level.index();
        if (carried(level).isPresent()) {
            return Optional.of("the check of " + name + " does not fit in memory, so that of level "
                    + carried(level).get().level() + " is carried forward; to check it, " + Advice.MORE_MEMORY);
        }
        if (!stopping.isFieldMissedBy(level)) {
            return Optional.empty();
        }
        double unresolved = level.unresolved();
        if (error(level) < stopping.tolerance() && unresolved >= stopping.tolerance()) {
            return Optional.of(
                    Double.isInfinite(unresolved)
                            ? name + " is 0 everywhere, but its mesh misses data that may not be"
                            : name + " seems accurate, but data, coefficients or curves too fine for its mesh may add "
                                    + Decimals.rounded(unresolved, 2) + " to the error");
        }
        if (isChecked(level) && error(level) < stopping.tolerance()) {
            return Optional.of(name + " is accurate as a whole, but " + worstSlab(level));
        }
        if (!stopping.checks() && level.estimate() < stopping.tolerance() && level.estimate() < error(level)) {
            return Optional.of(name + " has a small estimate, but with the error that its slabs hand on it is "
                    + Decimals.rounded(error(level), 2));
        }
        if (stopping.checks()
                && stopping.answerTolerance() == 0
                && level.check().isEmpty()
                && level.expectedError() < stopping.tolerance()) {
            return Optional.of(name + " has a small estimate, but its check does not fit in memory; start from a"
                    + " coarser mesh, " + Advice.MORE_MEMORY + ", or trust the estimate with adapt.check = \"none\"");
        }
        return Optional.empty();
    }

    /** The errors of a study's last level, and whether they are small enough. */
    String verdict(Level last) {
        if (stopping.answerTolerance() == 0) {
            return fieldVerdict(last);
        }
        return stopping.tolerance() > 0
                ? fieldVerdict(last) + "; " + answerVerdict(last)
                : answerVerdict(last) + "; away from the probes it " + fieldVerdict(last);
    }

    private String answerVerdict(Level last) {
        GoalEstimate goal = last.goal().orElseThrow();
        String tolerance = (stopping.areAnswersMissedBy(last) ? " is not below" : " meets") + " the answer tolerance "
                + Decimals.exact(stopping.answerTolerance());
        if (!stopping.checks()) {
            return "the answers' unchecked estimate " + Decimals.rounded(goal.estimate(), 2) + tolerance;
        }
        return goal.worst()
                .map(worst -> "the worst answer is the " + (last.solution().isSteady() ? "value" : worst.name())
                        + " at " + Spelling.quoted(worst.probe()) + ", whose relative error bar "
                        + Decimals.rounded(worst.relativeError(), 2) + tolerance)
                .orElse("the answers have no error bars, since this level was not checked");
    }

    private String fieldVerdict(Level last) {
        String error = (isChecked(last) ? "the checked error " : "the unchecked estimate ")
                + Decimals.rounded(error(last), 3) + " at level " + last.index()
                + carried(last)
                        .map(check -> " (carried forward from level " + check.level() + ")")
                        .orElse("")
                + (!isChecked(last) && last.solution().slabs().size() > 1 ? " (with what the slabs hand on)" : "");
        String goal = "the tolerance " + Decimals.exact(stopping.tolerance());
        if (stopping.tolerance() == 0) {
            return "ends with " + error;
        }
        if (!stopping.isFieldMissedBy(last)) {
            return error + " meets " + goal;
        }
        if (!(error(last) < stopping.tolerance())) {
            return error + " is not below " + goal;
        }
        if (isChecked(last) && last.slabExcess() * error(last) >= stopping.tolerance()) {
            return error + " is below " + goal + ", but " + worstSlab(last);
        }
        return error + " is below " + goal
                + (last.unresolved() < stopping.tolerance()
                        ? ", but only a checked error can meet it"
                        : ", but the mesh does not yet resolve the data and coefficients so well");
    }

    /** The verdict on a study that ran to its end, and why it ended there. */
    String outcome(Level last) {
        if (stopping.hasTolerance() && !stopping.isMissedBy(last)) {
            return verdict(last);
        }
        if (stopping.isLastByLevels(last.row())) {
            return verdict(last) + "; that level is the last by adapt.levels";
        }
        return verdict(last)
                + (stopping.isLastByDofs(last.row())
                        ? "; that level is the last by adapt.max_dofs"
                        : "; that level leaves nothing to refine");
    }

    private static String worstSlab(Level level) {
        ErrorSpan worst =
                Collections.max(level.check().orElseThrow().inTime(), Comparator.comparingDouble(ErrorSpan::error));
        return "from t = " + Decimals.rounded(worst.from(), 4) + " to " + Decimals.rounded(worst.to(), 4)
                + " the error is " + Decimals.rounded(worst.error(), 2) + " of what is there";
    }

    private boolean isChecked(Level level) {
        return stopping.checks() && level.row().checked().isPresent();
    }

    private double error(Level level) {
        return isChecked(level) ? level.row().checked().getAsDouble() : level.accumulatedEstimate();
    }

    private Optional<Check> carried(Level level) {
        return level.check().filter(check -> isChecked(level) && check.level() != level.index());
    }

    private static double logShare(double start, double now, double goal) {
        double share = Math.log(now / start) / Math.log(goal / start);
        return share > 0 ? Math.min(1, share) : 0;
    }
}

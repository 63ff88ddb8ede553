package org.worldtube.app.casefile;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.worldtube.adapt.Checking;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.adapt.Stop;

/**
 * When a study ends: at the first level that meets both tolerances, or either limit.
 *
 * @param tolerance for the checked error, or for the estimate if nothing is checked; 0 asks for none
 * @param answerTolerance likewise for the relative error bar of each answer
 * @param levels the number of the last level
 * @param maxDofs the first level with more unknowns is the last
 */
public record Stopping(
        double tolerance, double answerTolerance, Checking checking, OptionalInt levels, OptionalInt maxDofs) {
    public Stop rule() {
        Stop rule = toleranceRule();
        if (levels.isPresent()) {
            rule = rule.or(Stop.atLevel(levels.getAsInt()));
        }
        return maxDofs.isPresent() ? rule.or(Stop.dofsAbove(maxDofs.getAsInt())) : rule;
    }

    /** Whether a study that ends with this level falls short of a tolerance that was asked for. */
    public boolean isMissedBy(Level last) {
        return hasTolerance() && !toleranceRule().isMetBy(last);
    }

    public boolean isFieldMissedBy(Level last) {
        return tolerance > 0 && !fieldRule().isMetBy(last);
    }

    public boolean areAnswersMissedBy(Level last) {
        return answerTolerance > 0 && !answerRule().isMetBy(last);
    }

    public boolean hasTolerance() {
        return tolerance > 0 || answerTolerance > 0;
    }

    public boolean isLastByLevels(Row row) {
        return row.level() >= levels.orElse(Integer.MAX_VALUE);
    }

    public boolean isLastByDofs(Row row) {
        return row.dofs() > maxDofs.orElse(Integer.MAX_VALUE);
    }

    public boolean checks() {
        return checking != Checking.NONE;
    }

    private Stop toleranceRule() {
        if (answerTolerance == 0) {
            return fieldRule();
        }
        return tolerance > 0 ? fieldRule().and(answerRule()) : answerRule();
    }

    private Stop answerRule() {
        return checks() ? Stop.goalBelow(answerTolerance) : new UncheckedAnswers(answerTolerance);
    }

    private Stop fieldRule() {
        return checks() ? Stop.checkedBelow(tolerance) : new Unchecked(tolerance);
    }

    private record UncheckedAnswers(double limit) implements Stop {
        @Override
        public boolean isMetBy(Level level) {
            return level.goal().orElseThrow().estimate() < limit;
        }

        @Override
        public OptionalDouble goalTolerance() {
            return OptionalDouble.of(limit);
        }
    }

    /** It tells its tolerance, which steers the steps of stretched cells. */
    private record Unchecked(double limit) implements Stop {
        @Override
        public boolean isMetBy(Level level) {
            return Stop.estimateBelow(limit).isMetBy(level);
        }

        @Override
        public OptionalDouble tolerance() {
            return Stop.checkedBelow(limit).tolerance();
        }
    }
}

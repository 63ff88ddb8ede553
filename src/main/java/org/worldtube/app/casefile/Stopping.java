package org.worldtube.app.casefile;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.worldtube.adapt.Checking;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.adapt.Stop;

/**
 * When a study ends: at the first level that meets any of these.
 *
 * @param tolerance for the checked error, or for the estimate if nothing is checked; 0 asks for none
 * @param levels the number of the last level
 * @param maxDofs the first level with more unknowns is the last
 */
public record Stopping(double tolerance, Checking checking, OptionalInt levels, OptionalInt maxDofs) {
    public Stop rule() {
        Stop rule = toleranceRule();
        if (levels.isPresent()) {
            rule = rule.or(Stop.atLevel(levels.getAsInt()));
        }
        return maxDofs.isPresent() ? rule.or(Stop.dofsAbove(maxDofs.getAsInt())) : rule;
    }

    /** Whether a study that ends with this level falls short of a tolerance that was asked for. */
    public boolean isMissedBy(Level last) {
        return tolerance > 0 && !toleranceRule().isMetBy(last);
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
        return checks() ? Stop.checkedBelow(tolerance) : new Unchecked(tolerance);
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

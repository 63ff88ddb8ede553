package org.worldtube.app.casefile;

import java.util.OptionalInt;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Stop;

/**
 * When a study ends: at the first level that meets any of these.
 *
 * @param tolerance for the estimate; 0 asks for none
 * @param levels the number of the last level
 * @param maxDofs the first level with more unknowns is the last
 */
public record Stopping(double tolerance, OptionalInt levels, OptionalInt maxDofs) {
    public Stop rule() {
        Stop rule = Stop.estimateBelow(tolerance);
        if (levels.isPresent()) {
            rule = rule.or(Stop.atLevel(levels.getAsInt()));
        }
        return maxDofs.isPresent() ? rule.or(Stop.dofsAbove(maxDofs.getAsInt())) : rule;
    }

    /** Whether a study that ends with this level falls short of a tolerance that was asked for. */
    public boolean isMissedBy(Level last) {
        return tolerance > 0 && !Stop.estimateBelow(tolerance).isMetBy(last);
    }
}

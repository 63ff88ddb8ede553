package org.worldtube.adapt;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/** A rule together with what is known of its last level and its tolerances. */
record LimitedStop(Stop rule, OptionalInt lastLevel, OptionalDouble tolerance, OptionalDouble goalTolerance)
        implements Stop {
    @Override
    public boolean isMetBy(Level level) {
        return rule.isMetBy(level);
    }
}

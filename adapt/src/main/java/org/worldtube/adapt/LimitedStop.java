package org.worldtube.adapt;

import java.util.OptionalInt;

/** A rule together with what is known of its last level. */
record LimitedStop(Stop rule, OptionalInt lastLevel) implements Stop {
    @Override
    public boolean isMetBy(Level level) {
        return rule.isMetBy(level);
    }
}

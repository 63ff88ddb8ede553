package org.worldtube.adapt;

/** When a study checks its error against a solve of the next degree. */
public enum Checking {
    /**
     * Before the tolerance of {@link Stop#checkedBelow} counts as met, at the last level if it never is, and at a few
     * small levels to learn how far off it is.
     */
    STOP,
    /** At every level. */
    ALL,
    /** Never: the estimate stands in for the checked error. */
    NONE
}

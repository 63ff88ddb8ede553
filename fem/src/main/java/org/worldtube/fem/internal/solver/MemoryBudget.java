package org.worldtube.fem.internal.solver;

/**
 * The memory that a solve may use.
 *
 * @param strict whether a solve that may need more is refused, as a check is. A level is tried, since the need is a worst case
 */
public record MemoryBudget(double bytes, boolean strict) {}

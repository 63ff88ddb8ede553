package org.worldtube.fem;

/** The closed interval from {@code low} to {@code high}. Either end may be infinite. */
public record Range(double low, double high) {}

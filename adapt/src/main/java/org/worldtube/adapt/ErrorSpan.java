package org.worldtube.adapt;

/**
 * The checked error between two times.
 *
 * @param error the L2 error relative to φ in that span. Once φ has mostly left the domain or has all but vanished, it is
 *     relative to a fraction of what φ was
 */
public record ErrorSpan(double from, double to, double error) {}

package org.worldtube.fem.toolkit;

/** Any number at a point of a mesh, such as the square of a residual: an integrand, or what a space interpolates. */
@FunctionalInterface
public interface Functional {
    double at(Point at);
}

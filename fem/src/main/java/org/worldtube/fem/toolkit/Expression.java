package org.worldtube.fem.toolkit;

/** Any number at a point of a mesh, such as the square of a residual: the integrand of a functional, or what a space interpolates. */
@FunctionalInterface
public interface Expression {
    double at(Point at);
}

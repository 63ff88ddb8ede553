package org.worldtube.fem.toolkit;

/** The integrand of a linear form. It must be linear in v; that is checked. */
@FunctionalInterface
public interface LinearForm {
    /** Its value for the test function v. */
    double at(Jet v, Point at);
}

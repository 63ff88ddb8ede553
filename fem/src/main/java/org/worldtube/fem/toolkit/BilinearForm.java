package org.worldtube.fem.toolkit;

/**
 * The integrand of a bilinear form. It is called on unit jets, so it must be linear in u and in v; that is checked. One that
 * reads no position, field or function from the point has constant coefficients, and assembles several times as fast.
 */
@FunctionalInterface
public interface BilinearForm {
    /** Its value for the trial function u and the test function v. */
    double at(Jet u, Jet v, Point at);
}

package org.worldtube.fem.method;

import org.worldtube.fem.internal.broken.BrokenSpace;
import org.worldtube.fem.internal.raviartthomas.RaviartThomasSpace;
import org.worldtube.fem.internal.raviartthomas.RaviartThomasSpace.InitialFlux;
import org.worldtube.fem.internal.spline.SplineSpace;
import org.worldtube.fem.system.Discretization;

/** The spaces of {@link Methods} without their solvers. That class tells of each, and of the degrees that it refuses. */
public final class Discretizations {
    private Discretizations() {}

    public static Discretization broken(int degree) {
        return new BrokenSpace(degree);
    }

    public static Discretization raviartThomas(int degree) {
        return new RaviartThomasSpace(degree, InitialFlux.IMPOSED);
    }

    public static Discretization raviartThomasWithFreeInitialFlux(int degree) {
        return new RaviartThomasSpace(degree, InitialFlux.FREE);
    }

    public static Discretization spline(int degree) {
        return new SplineSpace(degree, SplineSpace.Form.STABILIZED);
    }

    public static Discretization unstabilizedSpline(int degree) {
        return new SplineSpace(degree, SplineSpace.Form.UNSTABILIZED);
    }
}

package org.worldtube.app.paper;

import java.util.Locale;
import java.util.Optional;
import org.worldtube.adapt.Level;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.internal.raviartthomas.RaviartThomasSpace;
import org.worldtube.fem.internal.system.Discretization;

/**
 * Watches for refinement that lowers J by dropping the solution. An unweighted J is small for a φ that vanishes across
 * one thin layer, and only the mass balance shows it.
 */
public final class DrainWatch {
    private static final double ALARMING_SHARE = 0.25;
    /** Where data of both signs cancel, any error is a large share of the net mass. A drain cannot exceed all of it. */
    private static final double GREATEST_SHARE = 1.5;
    /** A loss that shrinks by this factor a level is only the error of a coarse mesh. */
    private static final double HEALING = 0.8;

    private final String cure;
    private double lastFunctional = Double.NaN;
    private double lastShare = Double.NaN;
    private boolean warned;

    public DrainWatch(Discretization discretization) {
        boolean free = discretization instanceof RaviartThomasSpace space
                && space.initialFlux() == RaviartThomasSpace.InitialFlux.FREE;
        cure = discretization.estimatesError()
                ? "refine further, or start from a finer mesh"
                : (free ? "set method.free_initial_flux = false, or better " : "use ")
                        + "method.space = \"broken\", whose J measures the error";
    }

    /** The warning, after the first level that deserves it. */
    public Optional<String> after(Level level) {
        double share = lostShare(level.solution().massBalance());
        boolean drains = share > ALARMING_SHARE && share < GREATEST_SHARE && share > HEALING * lastShare;
        boolean warns = !warned && drains && level.solution().functional() < lastFunctional;
        lastFunctional = level.solution().functional();
        lastShare = share;
        warned |= warns;
        return warns
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "J falls, but at level %d, %.0f %% of the mass of phi has drained with no outflow or decay to"
                                + " explain it, so the answer is wrong; %s",
                        level.index(),
                        100 * share,
                        cure))
                : Optional.empty();
    }

    private static double lostShare(MassBalance balance) {
        double[] inputs = {balance.initial(), balance.source(), -balance.outflow()};
        double sign = Math.signum(inputs[0] + inputs[1] == 0 ? inputs[2] : inputs[0] + inputs[1]);
        double entered = Math.abs(inputs[0]) + Math.abs(inputs[1]) + Math.max(0, sign * inputs[2]);
        return sign * balance.lost() / entered;
    }
}

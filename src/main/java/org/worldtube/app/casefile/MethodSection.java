package org.worldtube.app.casefile;

import java.util.List;
import org.worldtube.fem.internal.broken.BrokenSpace;
import org.worldtube.fem.internal.raviartthomas.RaviartThomasSpace;
import org.worldtube.fem.internal.raviartthomas.RaviartThomasSpace.InitialFlux;
import org.worldtube.fem.internal.spline.SplineSpace;
import org.worldtube.fem.internal.spline.SplineSpace.Form;
import org.worldtube.fem.internal.system.Discretization;

/** {@code [method]}: the spaces. Each ignores the others' options, so that changing the space alone compares them. */
final class MethodSection {
    static final List<String> KEYS = List.of("space", "degree", "free_initial_flux", "stabilized");

    private MethodSection() {}

    static Discretization read(Section section) {
        String space = section.choice("space", "broken", "raviart-thomas", "spline");
        int degree = section.integer("degree", space.equals("raviart-thomas") ? 1 : 2, 1, Integer.MAX_VALUE);
        if (space.equals("raviart-thomas")) {
            InitialFlux flux = section.flag("free_initial_flux", false) ? InitialFlux.FREE : InitialFlux.IMPOSED;
            return section.withContext("degree", () -> new RaviartThomasSpace(degree, flux));
        }
        if (space.equals("spline")) {
            Form form = section.flag("stabilized", true) ? Form.STABILIZED : Form.UNSTABILIZED;
            return section.withContext("degree", () -> new SplineSpace(degree, form));
        }
        return section.withContext("degree", () -> new BrokenSpace(degree));
    }

    /** Refuses what other sections ask for and these spaces cannot give. */
    static void requireSupport(Discretization discretization, Section adapt, Section output) {
        if (!discretization.refinesLocally()
                && !adapt.choice("strategy", "uniform", "dorfler", "anisotropic")
                        .equals("uniform")) {
            throw adapt.error(
                    "strategy",
                    "the spline space cannot treat local refinement, since its Kronecker products need a box of equal"
                            + " bricks; use the strategy \"uniform\", or the space \"broken\" or \"raviart-thomas\"");
        }
        if (output.flag("matrices", false)) {
            output.withContext("matrices", discretization::requireFiveBlocks);
        }
    }
}

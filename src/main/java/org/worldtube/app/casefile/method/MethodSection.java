package org.worldtube.app.casefile.method;

import java.util.List;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.fem.method.Discretizations;
import org.worldtube.fem.system.Discretization;

/** {@code [method]}: the spaces. Each ignores the others' options, so that changing the space alone compares them. */
public final class MethodSection {
    public static final List<String> KEYS = List.of("space", "degree", "free_initial_flux", "stabilized");

    public static final String BROKEN = "broken";

    private MethodSection() {}

    public static Discretization read(Section section) {
        String space = space(section);
        int degree = section.integer("degree", space.equals("raviart-thomas") ? 1 : 2, 1, Integer.MAX_VALUE);
        if (space.equals("raviart-thomas")) {
            boolean free = section.flag("free_initial_flux", false);
            return section.withContext(
                    "degree",
                    () -> free
                            ? Discretizations.raviartThomasWithFreeInitialFlux(degree)
                            : Discretizations.raviartThomas(degree));
        }
        if (space.equals("spline")) {
            boolean stabilized = section.flag("stabilized", true);
            return section.withContext(
                    "degree",
                    () -> stabilized ? Discretizations.spline(degree) : Discretizations.unstabilizedSpline(degree));
        }
        return section.withContext("degree", () -> Discretizations.broken(degree));
    }

    public static boolean isBroken(Section section) {
        return space(section).equals(BROKEN);
    }

    /** Refuses what other sections ask for and these spaces cannot give. */
    public static void requireSupport(Discretization discretization, Section adapt, Section output) {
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

    private static String space(Section section) {
        return section.choice("space", BROKEN, "raviart-thomas", "spline");
    }
}

package org.worldtube.app.casefile;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.worldtube.adapt.Checking;
import org.worldtube.adapt.Dorfler;
import org.worldtube.adapt.Marking;
import org.worldtube.adapt.StartingMesh;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.fem.system.Discretization;

/**
 * {@code [adapt]}: which cells are refined, and for how long.
 *
 * @param marking empty if each level is a new mesh of stretched cells
 */
record AdaptSection(Optional<Marking> marking, Stopping stopping) {
    static final List<String> KEYS = List.of("strategy", "theta", "tolerance", "check", "levels", "max_dofs");

    private static final double DEFAULT_THETA = 0.5;
    private static final double DEFAULT_TOLERANCE = 0.01;
    /** A mesh that is one cell thick has up to so many times the unknowns per cell of a large one. */
    private static final double THIN_MESH_DOFS = 2.6;

    static AdaptSection read(Section section, Discretization discretization) {
        String strategy = discretization.refinesLocally()
                ? section.choice("strategy", "dorfler", "uniform", "anisotropic")
                : "uniform";
        double theta = strategy.equals("dorfler") || section.has("theta")
                ? section.number("theta", DEFAULT_THETA)
                : DEFAULT_THETA;
        if (theta <= 0 || theta > 1) {
            throw section.required("theta").expected("above 0 and at most 1");
        }
        boolean limited = section.has("levels") || section.has("max_dofs");
        double tolerance = section.number("tolerance", limited ? 0 : DEFAULT_TOLERANCE);
        if (tolerance < 0) {
            throw section.required("tolerance").expected("at least 0");
        }
        Checking checking =
                Checking.valueOf(section.choice("check", "stop", "all", "none").toUpperCase(Locale.ROOT));
        return new AdaptSection(
                switch (strategy) {
                    case "uniform" -> Optional.of(Marking.UNIFORM);
                    case "dorfler" -> Optional.of(Dorfler.bulk(theta));
                    default -> Optional.empty();
                },
                new Stopping(
                        tolerance,
                        checking,
                        section.optionalInteger("levels", 0),
                        section.optionalInteger("max_dofs", 1)));
    }

    /** The most cells of a default mesh whose unknowns stay within {@code max_dofs}. */
    double mostStartingCells(Discretization discretization) {
        return StartingMesh.mostCells(
                cells -> THIN_MESH_DOFS * discretization.dofsFor(cells),
                stopping.maxDofs().orElse(Integer.MAX_VALUE));
    }
}

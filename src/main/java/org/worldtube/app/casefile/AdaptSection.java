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
 * @param followsAnswers whether the probes' answers steer the mesh
 */
record AdaptSection(Optional<Marking> marking, boolean followsAnswers, Stopping stopping) {
    static final List<String> KEYS =
            List.of("goal", "strategy", "theta", "tolerance", "answer_tolerance", "check", "levels", "max_dofs");

    private static final double DEFAULT_THETA = 0.5;
    private static final double DEFAULT_TOLERANCE = 0.01;
    /** A mesh that is one cell thick has up to so many times the unknowns per cell of a large one. */
    private static final double THIN_MESH_DOFS = 2.6;

    static AdaptSection read(Section section, Discretization discretization, boolean broken, boolean hasProbes) {
        boolean limited = section.has("levels") || section.has("max_dofs");
        double tolerance = tolerance(section, "tolerance", limited ? 0 : DEFAULT_TOLERANCE);
        String goal = goal(section, hasProbes, tolerance > 0 || section.has("answer_tolerance"));
        boolean followsAnswers = !goal.equals("field");
        double answerTolerance = followsAnswers || section.has("answer_tolerance")
                ? tolerance(section, "answer_tolerance", 2 * tolerance)
                : 0;
        String strategy = "uniform";
        if (discretization.refinesLocally()) {
            strategy = followsAnswers && broken && !section.has("theta") && !section.has("levels")
                    ? section.choice("strategy", "anisotropic", "dorfler", "uniform")
                    : section.choice("strategy", "dorfler", "uniform", "anisotropic");
        }
        double theta = strategy.equals("dorfler") || section.has("theta")
                ? section.number("theta", DEFAULT_THETA)
                : DEFAULT_THETA;
        if (theta <= 0 || theta > 1) {
            throw section.required("theta").expected("above 0 and at most 1");
        }
        Checking checking =
                Checking.valueOf(section.choice("check", "stop", "all", "none").toUpperCase(Locale.ROOT));
        return new AdaptSection(
                switch (strategy) {
                    case "uniform" -> Optional.of(Marking.UNIFORM);
                    case "dorfler" -> Optional.of(section.has("theta") ? Dorfler.bulk(theta) : Marking.DEFAULT);
                    default -> Optional.empty();
                },
                followsAnswers,
                new Stopping(
                        goal.equals("answers") ? 0 : tolerance,
                        followsAnswers ? answerTolerance : 0,
                        checking,
                        section.optionalInteger("levels", 0),
                        section.optionalInteger("max_dofs", 1)));
    }

    private static String goal(Section section, boolean hasProbes, boolean hasTolerance) {
        String goal = hasProbes && hasTolerance
                ? section.choice("goal", "both", "field", "answers")
                : section.choice("goal", "field", "answers", "both");
        if (!hasProbes) {
            section.refuse(
                    goal.equals("field") ? List.of("answer_tolerance") : List.of("goal"),
                    "there are no answers without output.probes or a well that pumps");
        }
        return goal;
    }

    private static double tolerance(Section section, String key, double fallback) {
        double tolerance = section.number(key, fallback);
        if (tolerance < 0) {
            throw section.required(key).expected("at least 0");
        }
        return tolerance;
    }

    /** The most cells of a default mesh whose unknowns stay within {@code max_dofs}. */
    double mostStartingCells(Discretization discretization) {
        return StartingMesh.mostCells(
                cells -> THIN_MESH_DOFS * discretization.dofsFor(cells),
                stopping.maxDofs().orElse(Integer.MAX_VALUE));
    }
}

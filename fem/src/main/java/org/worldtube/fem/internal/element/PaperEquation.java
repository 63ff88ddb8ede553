package org.worldtube.fem.internal.element;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.StateField;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** What the paper's spaces solve: ∂t φ + div(β φ − ε ∇φ) + c φ = f, between value, flux and open walls. */
public final class PaperEquation {

    private PaperEquation() {}

    /**
     * Refuses any other problem.
     *
     * @throws BadInputException with the names of the terms that the space lacks
     */
    public static void require(String space, Problem problem, Mesh mesh) {
        Set<String> lacking = new LinkedHashSet<>();
        addIf(!is(problem.depth(), 1), "a depth", lacking);
        addIf(!is(problem.retardation(), 1), "retardation", lacking);
        addIf(
                !problem.diffusionXx().equals(problem.diffusionYy()) || !is(problem.diffusionXy(), 0),
                "a diffusion tensor",
                lacking);
        addIf(!is(problem.dispersivityAlong(), 0) || !is(problem.dispersivityAcross(), 0), "dispersivity", lacking);
        addIf(problem.form() != Problem.Form.CONSERVATIVE, "the advective form", lacking);
        addIf(problem.isSteady(), "a steady problem", lacking);
        addIf(!problem.regionNames().isEmpty(), "coefficients by region", lacking);
        addIf(!problem.releases().isEmpty(), "a release", lacking);
        addIf(!problem.wells().isEmpty(), "a well", lacking);
        addIf(problem.reacts(), "a reaction", lacking);
        addIf(problem.hasNonlinearVelocity(), "a velocity that depends on phi", lacking);
        addIf(problem.diffusionXx() instanceof StateField, "a diffusion that depends on phi", lacking);
        addIf(problem.species().size() > 1, "several species", lacking);
        for (Condition wall : problem.conditionsOn(mesh)) {
            lacking.addAll(
                    switch (wall.kind()) {
                        case VALUE, FLUX, OPEN -> List.of();
                        case INFLOW -> List.of("an inflow boundary");
                        case TRANSFER -> List.of("a transfer boundary");
                        case PERIODIC -> List.of("periodic walls");
                    });
        }
        if (!lacking.isEmpty()) {
            throw new BadInputException("the " + space + " space cannot treat " + String.join(" or ", lacking)
                    + "; use the space \"broken\"");
        }
    }

    private static boolean is(Field field, double value) {
        return field.constant().orElse(Double.NaN) == value;
    }

    private static void addIf(boolean used, String name, Set<String> names) {
        if (used) {
            names.add(name);
        }
    }
}

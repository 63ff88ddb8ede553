package org.worldtube.app.casefile;

import java.util.Optional;
import org.worldtube.adapt.Slabs;
import org.worldtube.app.casefile.method.MethodSection;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;

/** {@code domain.slabs}: into how many slabs time is divided, and what that means for the starting mesh. */
final class SlabChoice {
    static final String KEY = "slabs";

    private final Section domain;
    private final Optional<Integer> given;
    private final Optional<String> obstacle;
    private final boolean hasAnswers;

    SlabChoice(Section domain, Section problem, Section method, Section output) {
        this.domain = domain;
        given = domain.value(KEY).map(value -> value.integer(1, Slabs.MOST));
        hasAnswers = output.has("probes") || output.has("threshold");
        obstacle = obstacle(problem, method, output);
        if (given.orElse(1) > 1 && obstacle.isPresent()) {
            throw domain.error(KEY, obstacle.get());
        }
    }

    /** The slabs that the user asked for, or else 1. */
    int givenCount() {
        return given.orElse(1);
    }

    /**
     * The slabs for a problem whose starting mesh, as one slab, would be {@code whole}.
     *
     * @param mostCells those of all slabs together at level 0
     * @param extruded whether the mesh is made in layers
     */
    Slabs choose(Problem problem, Mesh whole, double mostCells, boolean extruded) {
        Slabs.Limits limits = extruded
                ? Slabs.Limits.ofExtruded(whole, mostCells, hasGivenLayers())
                : Slabs.Limits.ofUnstructured(whole, mostCells);
        Slabs slabs;
        if (obstacle.isPresent()) {
            slabs = Slabs.equal(whole.bounds(), 1);
        } else if (given.isPresent()) {
            slabs = Slabs.suitedTo(
                            problem, whole, new Slabs.Limits(given.get() == 1 ? 1 : Slabs.MOST, limits.switches()))
                    .dividedInto(given.get());
        } else {
            slabs = Slabs.suitedTo(problem, whole, limits);
            if (hasAnswers && slabs.count() < limits.slabs()) {
                slabs = slabs.resolvingTheStart(problem, whole);
            }
        }
        domain.note(KEY, Integer.toString(slabs.count()));
        return slabs;
    }

    /** Layers that the user gave are those of the whole time. Default ones are chosen for a typical slab. */
    boolean hasGivenLayers() {
        return domain.has("layers") || domain.has("cells");
    }

    private static Optional<String> obstacle(Section problem, Section method, Section output) {
        if (problem.flag("steady", false)) {
            return Optional.of("a steady problem has no time to divide");
        }
        if (!MethodSection.isBroken(method)) {
            return Optional.of("only the space \"broken\" can be solved in time slabs; leave this key out");
        }
        if (output.flag("matrices", false)) {
            return Optional.of("output.matrices writes one system for the whole time; leave one of the two out");
        }
        return Optional.empty();
    }
}

package org.worldtube.adapt.goal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Internal;

/**
 * The quantities of interest that a study is to get right: functionals of your own, or the answers at probes, which
 * {@code Questions.goal} gives. It never changes.
 */
public final class Goal {
    /** Reads the parts from a level's solution, or from its enriched one and the distance between the two. */
    interface Reader {
        List<GoalPart> read(Problem problem, Mesh start, Solution solution, Optional<Solution> richer);
    }

    private final List<Reader> readers;

    private Goal(List<Reader> readers) {
        this.readers = readers;
    }

    /** One quantity of this name, whose error is measured against its value. */
    public static Goal of(String name, Functional functional) {
        return of(name, functional, 0);
    }

    /** The same, measured against at least {@code scale}: for a value that may be next to 0. */
    public static Goal of(String name, Functional functional, double scale) {
        return new Goal(List.of((problem, _start, solution, richer) ->
                List.of(new FunctionalPart(name, functional, scale, problem, solution, richer))));
    }

    /** The answers at named points, each an x and a y. The threshold is infinite if there is none. */
    @Internal
    public static Goal ofProbes(List<String> names, List<double[]> points, Range bounds, double threshold) {
        return new Goal(List.of(new ProbeParts(names, points, bounds, threshold)));
    }

    /** The quantities of both, in this order. */
    public Goal and(Goal other) {
        return new Goal(Stream.concat(readers.stream(), other.readers.stream()).toList());
    }

    List<GoalPart> parts(Problem problem, Mesh start, Solution solution, Optional<Solution> richer) {
        return readers.stream()
                .flatMap(reader -> reader.read(problem, start, solution, richer).stream())
                .toList();
    }
}

package org.worldtube.fem.internal.slab;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.broken.BrokenSpace;
import org.worldtube.fem.internal.data.SlabTrace;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** The solution on one slab, and the state that it hands to the next. */
public record SolvedSlab(NodalSolution solution, SlabTrace end) {
    /**
     * The method as one that can solve slabs.
     *
     * @throws BadInputException unless its space is the broken one
     */
    public static Scheme schemeOf(Method method) {
        if (method instanceof Scheme scheme && scheme.discretization() instanceof BrokenSpace) {
            return scheme;
        }
        throw new BadInputException("only the space \"broken\" can be solved in time slabs: the others have no flux"
                + " through a slab's end that conserves mass and measures the error");
    }

    /** Solves a {@link Problem#inSlab}, with the arguments of {@link Method#solve}. */
    public static SolvedSlab of(
            Scheme scheme, Problem problem, Mesh mesh, @Nullable Solution previous, Accuracy accuracy) {
        long start = System.nanoTime();
        NodalSolution solution = (NodalSolution)
                scheme.solve(scheme.discretization().discretize(problem, mesh), previous, accuracy, start);
        return joined(IntStream.range(0, solution.species().size())
                .mapToObj(solution::species)
                .map(own -> of((ReducedSystem) own.system().orElseThrow(), own))
                .toList());
    }

    /** That of the first species, with the others. */
    public static SolvedSlab joined(List<SolvedSlab> species) {
        return new SolvedSlab(
                NodalSolution.joined(species.stream().map(SolvedSlab::solution).toList()),
                SlabTrace.joined(species.stream().map(SolvedSlab::end).toList()));
    }

    /** One of those. */
    public SolvedSlab species(int index) {
        return new SolvedSlab(solution.species(index), end.ofSpecies(index));
    }

    /** From a slab's system and its solution. */
    public static SolvedSlab of(ReducedSystem system, NodalSolution solution) {
        return SlabEnd.close(system, solution);
    }
}

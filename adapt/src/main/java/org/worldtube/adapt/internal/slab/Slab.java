package org.worldtube.adapt.internal.slab;

import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.Range;
import org.worldtube.fem.internal.slab.SolvedSlab;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.mesh.Bounds;

/** One solved slab: a few figures that stay in the heap, and the rest, which may have to be read back. */
public final class Slab {
    /**
     * What the table and the sharing of work need.
     *
     * @param estimate the sum of the local estimates, in the units of J
     * @param unresolved the sum of the unresolved data, in the units of J
     */
    public record Figures(
            Bounds bounds,
            int degree,
            int cells,
            int dofs,
            double functional,
            double estimate,
            double unresolved,
            double squaredNorm,
            Range range,
            MassBalance balance,
            Convergence convergence) {
        /** The squared norm for a unit of time. */
        double density() {
            return squaredNorm / bounds.duration();
        }

        static Figures of(NodalSolution solution) {
            int cells = solution.mesh().cellCount();
            return new Figures(
                    solution.bounds(),
                    solution.degree(),
                    cells,
                    solution.dofs(),
                    solution.functional(),
                    IntStream.range(0, cells)
                            .mapToDouble(solution::localEstimate)
                            .sum(),
                    IntStream.range(0, cells)
                            .mapToDouble(solution::localUnresolved)
                            .sum(),
                    solution.squaredNorm(),
                    solution.range(),
                    solution.massBalance(),
                    solution.convergence());
        }
    }

    private final String name;
    private final Figures figures;
    private final Supplier<SolvedSlab> source;
    private WeakReference<SolvedSlab> inUse;

    /** {@code source} gives the same slab again, from the heap or from a store. */
    Slab(String name, SolvedSlab solved, Supplier<SolvedSlab> source) {
        this.name = name;
        this.source = source;
        figures = Figures.of(solved.solution());
        inUse = new WeakReference<>(solved);
    }

    public String name() {
        return name;
    }

    public Figures figures() {
        return figures;
    }

    public synchronized SolvedSlab solved() {
        SolvedSlab solved = inUse.get();
        if (solved == null) {
            solved = source.get();
            inUse = new WeakReference<>(solved);
        }
        return solved;
    }
}

package org.worldtube.app.vtk;

import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.mesh.Bounds;

/** Exact cuts of a solution at fixed times. Several threads may cut at once. */
public final class Cuts {
    private final DoubleFunction<Grid> cutter;

    public Cuts(Solution solution) {
        if (solution instanceof NodalSolution nodal) {
            TimeSpans spans = new TimeSpans(solution.mesh());
            cutter = time -> new TriangleCut(nodal, spans, time);
        } else {
            BrickLattice lattice = new BrickLattice(solution);
            cutter = time -> new BrickGrid(lattice, OptionalDouble.of(time));
        }
    }

    /** Equally spaced times from the start to the end; just the end if one is asked for. */
    public static double[] equalTimes(Bounds bounds, int count) {
        return IntStream.range(0, count)
                .mapToDouble(step ->
                        step == count - 1 ? bounds.maxT() : bounds.minT() + bounds.duration() * step / (count - 1))
                .toArray();
    }

    /** The cut in the plane z = 0: triangles, or quadrilaterals for a tensor product, of the solution's degree. */
    public Grid at(double time) {
        return cutter.apply(time);
    }
}

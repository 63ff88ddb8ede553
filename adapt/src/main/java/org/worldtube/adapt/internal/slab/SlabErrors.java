package org.worldtube.adapt.internal.slab;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.worldtube.fem.SlabSummary;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.slab.TimeCut;

/** The estimated errors of a solution's time slabs, of which there may be one. Its cells are theirs, in order. */
public final class SlabErrors {
    private final Solution solution;
    private final List<SlabSummary> slabs;
    private final int[] firstCells;

    public SlabErrors(Solution solution) {
        this.solution = solution;
        slabs = solution.summaries();
        firstCells = new int[slabs.size() + 1];
        for (int slab = 0; slab < slabs.size(); slab++) {
            firstCells[slab + 1] =
                    Math.addExact(firstCells[slab], slabs.get(slab).cells());
        }
    }

    public int firstCell(int slab) {
        return firstCells[slab];
    }

    public int cellCount() {
        return firstCells[slabs.size()];
    }

    /** The most cells that are solved at once. */
    public int mostCells() {
        return slabs.stream().mapToInt(SlabSummary::cells).max().orElseThrow();
    }

    /**
     * For each cell, its local estimate and its unresolved data, weighed by the {@link ReferenceNorms}. What one slab cannot hold of
     * the state that it is handed, the later ones never see. They will fail in the same way once they do, so each counts as
     * having that error already; otherwise a level would mend only one slab.
     */
    public double[] indicators() {
        ReferenceNorms references = new ReferenceNorms(slabs);
        double[] indicators = new double[cellCount()];
        double lostBefore = 0;
        for (int index = 0; index < slabs.size(); index++) {
            Solution slab = solution.slabs().get(index);
            MeshArrays mesh = slab.mesh().arrays();
            DoubleUnaryOperator inTime = references.inTime(index);
            for (int cell = 0; cell < mesh.cellCount(); cell++) {
                double time = (TimeCut.earliest(mesh, cell) + TimeCut.latest(mesh, cell)) / 2;
                indicators[firstCell(index) + cell] = references.weight(index)
                        * inTime.applyAsDouble(time)
                        * (slab.localEstimate(cell) + slab.localUnresolved(cell));
            }
            SlabSummary own = slabs.get(index);
            double present = own.squaredNorm() > 0 ? own.squaredNorm() / references.squaredNorm(index) : 0;
            raise(indicators, index, present * lostBefore);
            lostBefore = index == 0 ? 0 : Math.max(present * lostBefore, references.weight(index) * own.unresolved());
        }
        return indicators;
    }

    /**
     * The relative estimate with the errors that the slabs hand on. Each makes its own, from its residual and from the data and the
     * state that it leaves unresolved, and passes on all that it has, thinned as φ is. They come from different meshes, so their
     * squares add.
     */
    public double accumulatedEstimate() {
        double squaredNorm =
                slabs.stream().mapToDouble(SlabSummary::squaredNorm).sum();
        // Unresolved data has no size to be relative to while φ is 0.
        if (squaredNorm == 0) {
            return solution.estimate();
        }
        double halfSquare = 0;
        double errorDensity = 0;
        double densityBefore = 0;
        for (SlabSummary slab : slabs) {
            double duration = slab.bounds().duration();
            errorDensity *= slab.density() < densityBefore ? slab.density() / densityBefore : 1;
            errorDensity += (slab.estimate() + slab.unresolved()) / duration;
            halfSquare += errorDensity * duration;
            densityBefore = slab.density();
        }
        return Math.sqrt(2 * halfSquare / squaredNorm);
    }

    /** Scales a slab's indicators up until their sum is at least this. */
    private void raise(double[] indicators, int slab, double least) {
        double sum =
                Arrays.stream(indicators, firstCell(slab), firstCell(slab + 1)).sum();
        for (int cell = firstCell(slab); sum > 0 && sum < least && cell < firstCell(slab + 1); cell++) {
            indicators[cell] *= least / sum;
        }
    }
}

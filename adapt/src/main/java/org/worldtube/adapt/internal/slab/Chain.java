package org.worldtube.adapt.internal.slab;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.slab.Slab.Figures;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Field;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.internal.space.SquaredDistance;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.slab.Stack;
import org.worldtube.mesh.internal.slab.TimeCut;

/** The slabs of one level as one solution. Its cells are those of the slabs, in order. */
public final class Chain implements Solution {
    private record Read(int index, NodalSolution solution) {}

    private final List<Slab> slabs;
    private final List<Figures> figures;
    private final long[] firstCells;
    private final double[] ends;

    /** Keeps a loop over cells or times from reading its slab again and again. */
    private volatile @Nullable Read latest;

    private @Nullable Mesh whole;

    public Chain(List<Slab> slabs) {
        this.slabs = List.copyOf(slabs);
        figures = slabs.stream().map(Slab::figures).toList();
        ends = all(slab -> slab.bounds().maxT()).toArray();
        firstCells = new long[slabs.size() + 1];
        for (int index = 0; index < slabs.size(); index++) {
            firstCells[index + 1] = firstCells[index] + figures.get(index).cells();
        }
    }

    /** The cells of any solution, counted without joining its slabs. */
    public static long cellCount(Solution solution) {
        return solution instanceof Chain chain
                ? chain.firstCells[chain.ends.length]
                : solution.mesh().cellCount();
    }

    /** The most cells that are solved at once, for any solution. */
    public static int mostCells(Solution solution) {
        return solution instanceof Chain chain
                ? (int) chain.all(Figures::cells).max().orElseThrow()
                : solution.mesh().cellCount();
    }

    public Slab slab(int index) {
        return slabs.get(index);
    }

    public List<Figures> figures() {
        return figures;
    }

    public List<String> names() {
        return slabs.stream().map(Slab::name).toList();
    }

    public int firstCell(int slab) {
        return Math.toIntExact(firstCells[slab]);
    }

    @Override
    public double[] slabTimes() {
        return DoubleStream.concat(DoubleStream.of(figures.get(0).bounds().minT()), Arrays.stream(ends))
                .toArray();
    }

    /**
     * For each cell, its local estimate and its unresolved data, weighed by the {@link References}. What one slab cannot hold of
     * the state that it is handed, the later ones never see. They will fail in the same way once they do, so each counts as
     * having that error already; otherwise a level would mend only one slab.
     */
    public double[] indicators() {
        References references = new References(figures);
        double[] indicators = new double[firstCell(ends.length)];
        double lostBefore = 0;
        for (int index = 0; index < ends.length; index++) {
            Solution slab = read(index);
            MeshArrays mesh = slab.mesh().arrays();
            DoubleUnaryOperator inTime = references.inTime(index);
            for (int cell = 0; cell < mesh.cellCount(); cell++) {
                double time = (TimeCut.earliest(mesh, cell) + TimeCut.latest(mesh, cell)) / 2;
                indicators[firstCell(index) + cell] = references.weight(index)
                        * inTime.applyAsDouble(time)
                        * (slab.localEstimate(cell) + slab.localUnresolved(cell));
            }
            Figures own = figures.get(index);
            double present = own.squaredNorm() > 0 ? own.squaredNorm() / references.squaredNorm(index) : 0;
            raise(indicators, index, present * lostBefore);
            lostBefore = index == 0 ? 0 : Math.max(present * lostBefore, references.weight(index) * own.unresolved());
        }
        return indicators;
    }

    @Override
    public List<Solution> slabs() {
        return new AbstractList<>() {
            @Override
            public Solution get(int index) {
                return read(index);
            }

            @Override
            public int size() {
                return ends.length;
            }
        };
    }

    @Override
    public synchronized Mesh mesh() {
        if (whole == null) {
            Mesh first = read(0).mesh();
            whole = new Mesh(
                    Stack.of(slabs().stream().map(slab -> slab.mesh().arrays()).toList()),
                    first.patches(),
                    first.regions(),
                    null);
        }
        return whole;
    }

    @Override
    public Bounds bounds() {
        return new Bounds(
                least(slab -> slab.bounds().minX()),
                        greatest(slab -> slab.bounds().maxX()),
                least(slab -> slab.bounds().minY()),
                        greatest(slab -> slab.bounds().maxY()),
                figures.get(0).bounds().minT(), ends[ends.length - 1]);
    }

    @Override
    public int degree() {
        return figures.get(0).degree();
    }

    @Override
    public boolean isTensorProduct() {
        return false;
    }

    @Override
    public int dofs() {
        return (int) sum(Figures::dofs);
    }

    @Override
    public double functional() {
        return sum(Figures::functional);
    }

    @Override
    public double localFunctional(int cell) {
        int slab = slabOf(cell);
        return read(slab).localFunctional(within(slab, cell));
    }

    @Override
    public double localEstimate(int cell) {
        int slab = slabOf(cell);
        return read(slab).localEstimate(within(slab, cell));
    }

    @Override
    public double localUnresolved(int cell) {
        int slab = slabOf(cell);
        return read(slab).localUnresolved(within(slab, cell));
    }

    @Override
    public double estimate() {
        return relative(sum(Figures::estimate));
    }

    /**
     * The estimate with the errors that the slabs hand on. Each makes its own, from its residual and from the data and the state that
     * it leaves unresolved, and passes on all that it has, thinned as φ is. They come from different meshes, so their
     * squares add.
     */
    public double accumulatedEstimate() {
        double halfSquare = 0;
        double errorDensity = 0;
        double densityBefore = 0;
        for (Figures slab : figures) {
            double duration = slab.bounds().duration();
            errorDensity *= slab.density() < densityBefore ? slab.density() / densityBefore : 1;
            errorDensity += (slab.estimate() + slab.unresolved()) / duration;
            halfSquare += errorDensity * duration;
            densityBefore = slab.density();
        }
        // Unresolved data has no size to be relative to while φ is 0.
        return relative(sum(Figures::squaredNorm) > 0 ? halfSquare : sum(Figures::estimate));
    }

    @Override
    public double unresolved() {
        return relative(sum(Figures::unresolved));
    }

    @Override
    public double errorAgainst(Field exact) {
        SquaredDistance sum = SquaredDistance.NONE;
        for (int slab = 0; slab < ends.length; slab++) {
            sum = sum.plus(read(slab).phi().distanceFrom(exact));
        }
        return sum.relative();
    }

    @Override
    public Range range() {
        return new Range(
                least(slab -> slab.range().low()), greatest(slab -> slab.range().high()));
    }

    @Override
    public MassBalance massBalance() {
        return new MassBalance(
                figures.get(0).balance().initial(),
                sum(slab -> slab.balance().source()),
                sum(slab -> slab.balance().decayed()),
                sum(slab -> slab.balance().outflow()),
                figures.get(ends.length - 1).balance().remaining());
    }

    /** Where two slabs meet, it reads the earlier one. */
    @Override
    public double at(double x, double y, double t) {
        int found = Arrays.binarySearch(ends, t);
        return read(Math.min(found < 0 ? -found - 1 : found, ends.length - 1)).at(x, y, t);
    }

    @Override
    public double inCell(int cell, double[] barycentric) {
        int slab = slabOf(cell);
        return read(slab).inCell(within(slab, cell), barycentric);
    }

    @Override
    public void gradient(int cell, double[] barycentric, double[] gradient) {
        int slab = slabOf(cell);
        read(slab).gradient(within(slab, cell), barycentric, gradient);
    }

    @Override
    public void flux(int cell, double[] flux) {
        int slab = slabOf(cell);
        read(slab).flux(within(slab, cell), flux);
    }

    /** The steps and the residual are those of the worst slab; the time is that of all. */
    @Override
    public Convergence convergence() {
        return new Convergence(
                (int) greatest(slab -> slab.convergence().iterations()),
                (long) greatest(slab -> slab.convergence().innerIterations()),
                greatest(slab -> slab.convergence().residual()),
                sum(slab -> slab.convergence().seconds()));
    }

    @Override
    public double[] coefficients() {
        return slabs().stream()
                .map(Solution::coefficients)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** Scales a slab's indicators up until their sum is at least this. */
    private void raise(double[] indicators, int slab, double least) {
        double sum =
                Arrays.stream(indicators, firstCell(slab), firstCell(slab + 1)).sum();
        for (int cell = firstCell(slab); sum > 0 && sum < least && cell < firstCell(slab + 1); cell++) {
            indicators[cell] *= least / sum;
        }
    }

    private NodalSolution read(int index) {
        Read read = latest;
        if (read == null || read.index != index) {
            read = new Read(index, slabs.get(index).solved().solution());
            latest = read;
        }
        return read.solution;
    }

    private int slabOf(int cell) {
        int found = Arrays.binarySearch(firstCells, cell);
        return found < 0 ? -found - 2 : found;
    }

    private int within(int slab, int cell) {
        return (int) (cell - firstCells[slab]);
    }

    private double relative(double halfSquare) {
        return halfSquare == 0 ? 0 : Math.sqrt(2 * halfSquare / sum(Figures::squaredNorm));
    }

    private DoubleStream all(ToDoubleFunction<Figures> figure) {
        return figures.stream().mapToDouble(figure);
    }

    private double sum(ToDoubleFunction<Figures> figure) {
        return all(figure).sum();
    }

    private double least(ToDoubleFunction<Figures> figure) {
        return all(figure).min().orElseThrow();
    }

    private double greatest(ToDoubleFunction<Figures> figure) {
        return all(figure).max().orElseThrow();
    }
}

package org.worldtube.adapt.internal.slab;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.ErrorNorms;
import org.worldtube.fem.Field;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.Range;
import org.worldtube.fem.SlabSummary;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.norm.ErrorSums;
import org.worldtube.fem.internal.norm.SquaredDistance;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.slab.Stack;
import org.worldtube.support.internal.Ascending;

/** The slabs of one level as one solution. Its cells are those of the slabs, in order. */
public final class SlabSolution implements Solution {
    private record Read(int index, NodalSolution solution) {}

    private final List<Slab> slabs;
    private final List<SlabSummary> summaries;
    private final long[] firstCells;
    private final double[] ends;
    private final List<Solution> others;

    /** Keeps a loop over cells or times from reading its slab again and again. */
    private volatile @Nullable Read latest;

    private @Nullable Mesh whole;

    public SlabSolution(List<Slab> slabs) {
        this.slabs = List.copyOf(slabs);
        summaries = slabs.stream().map(Slab::summary).toList();
        ends = all(slab -> slab.bounds().maxT()).toArray();
        firstCells = new long[slabs.size() + 1];
        others = IntStream.range(0, slabs.get(0).others().size())
                .<Solution>mapToObj(index -> new SlabSolution(
                        slabs.stream().map(slab -> slab.others().get(index)).toList()))
                .toList();
        for (int index = 0; index < slabs.size(); index++) {
            firstCells[index + 1] = firstCells[index] + summaries.get(index).cells();
        }
    }

    public Slab slab(int index) {
        return slabs.get(index);
    }

    @Override
    public List<Solution> species() {
        return Stream.concat(Stream.of(this), others.stream()).toList();
    }

    @Override
    public List<SlabSummary> summaries() {
        return summaries;
    }

    @Override
    public double[] slabTimes() {
        return DoubleStream.concat(DoubleStream.of(summaries.get(0).bounds().minT()), Arrays.stream(ends))
                .toArray();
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
                summaries.get(0).bounds().minT(), ends[ends.length - 1]);
    }

    @Override
    public int degree() {
        return summaries.get(0).degree();
    }

    @Override
    public boolean isTensorProduct() {
        return false;
    }

    @Override
    public int dofs() {
        return (int) sum(SlabSummary::dofs);
    }

    @Override
    public double functional() {
        return sum(SlabSummary::functional);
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
        return relative(sum(SlabSummary::estimate));
    }

    @Override
    public double unresolved() {
        return relative(sum(SlabSummary::unresolved));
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
    public Optional<ErrorNorms> errorNorms(Field exact) {
        List<ErrorSums> sums = IntStream.range(0, ends.length)
                .mapToObj(slab -> read(slab).phi().errorSums(exact))
                .toList();
        return Optional.of(ErrorSums.norms(exact, sums, bounds().duration()));
    }

    @Override
    public Range range() {
        return new Range(
                least(slab -> slab.range().low()), greatest(slab -> slab.range().high()));
    }

    @Override
    public MassBalance massBalance() {
        return new MassBalance(
                summaries.get(0).balance().initial(),
                sum(slab -> slab.balance().source()),
                sum(slab -> slab.balance().decayed()),
                sum(slab -> slab.balance().outflow()),
                summaries.get(ends.length - 1).balance().remaining());
    }

    /** Where two slabs meet, it reads the earlier one. */
    @Override
    public double at(double x, double y, double t) {
        return read(Ascending.interval(ends, t)).at(x, y, t);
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

    /** The steps and the residual are those of the worst slab, the history is the longest, and the time is that of all. */
    @Override
    public Convergence convergence() {
        return new Convergence(
                (int) greatest(slab -> slab.convergence().iterations()),
                (long) greatest(slab -> slab.convergence().innerIterations()),
                greatest(slab -> slab.convergence().residual()),
                sum(slab -> slab.convergence().seconds()),
                summaries().stream()
                        .map(slab -> slab.convergence().history())
                        .max(Comparator.comparingInt(List::size))
                        .orElseThrow(),
                (int) greatest(slab -> slab.convergence().newtonSteps()));
    }

    @Override
    public double[] coefficients() {
        return slabs().stream()
                .map(Solution::coefficients)
                .flatMapToDouble(Arrays::stream)
                .toArray();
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
        return halfSquare == 0 ? 0 : Math.sqrt(2 * halfSquare / sum(SlabSummary::squaredNorm));
    }

    private DoubleStream all(ToDoubleFunction<SlabSummary> figure) {
        return summaries.stream().mapToDouble(figure);
    }

    private double sum(ToDoubleFunction<SlabSummary> figure) {
        return all(figure).sum();
    }

    private double least(ToDoubleFunction<SlabSummary> figure) {
        return all(figure).min().orElseThrow();
    }

    private double greatest(ToDoubleFunction<SlabSummary> figure) {
        return all(figure).max().orElseThrow();
    }
}

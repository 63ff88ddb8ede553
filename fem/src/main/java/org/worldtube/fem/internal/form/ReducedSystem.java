package org.worldtube.fem.internal.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.data.ProblemData;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.State;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.space.Transfer;
import org.worldtube.fem.internal.sparse.Assembly;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/** The system S λ + Z φ = l, Zᵀ λ = 0 of the broken space on one mesh. Its coefficients are the nodal values of λ, then those of φ. */
public abstract class ReducedSystem implements DiscreteSystem {
    private final BrokenTables tables;
    private final Mesh mesh;
    private final LagrangeSpace lambda;
    private final LagrangeSpace phi;
    private final ProblemData data;
    private final Optional<double[]> adjointLoad;

    protected ReducedSystem(BrokenTables tables, Equation equation) {
        this.tables = tables;
        mesh = equation.grid().mesh();
        LagrangeSpace[] spaces = new LagrangeSpace[1 + tables.testDegree() - tables.degree()];
        Parallel.each(
                spaces.length, drop -> spaces[drop] = LagrangeSpace.of(equation.grid(), tables.testDegree() - drop));
        lambda = spaces[0];
        phi = spaces[spaces.length - 1];
        data = new ProblemData(equation, tables.testDegree());
        adjointLoad = Optional.empty();
    }

    /** The matrix is symmetric, so the adjoint problem is the same system with another right-hand side. */
    protected ReducedSystem(ReducedSystem primal, double[] load) {
        tables = primal.tables;
        mesh = primal.mesh;
        lambda = primal.lambda;
        phi = primal.phi;
        data = primal.data;
        adjointLoad = Optional.of(load);
    }

    /** The same spaces and data, linearised about a state. */
    protected ReducedSystem(ReducedSystem base, State state) {
        tables = base.tables;
        mesh = base.mesh;
        lambda = base.lambda;
        phi = base.phi;
        data = base.data.linearisedAt(state);
        adjointLoad = Optional.empty();
    }

    /** The right-hand side of all rows, if it replaces the one that the data give. */
    public Optional<double[]> adjointLoad() {
        return adjointLoad;
    }

    public LagrangeSpace lambda() {
        return lambda;
    }

    public LagrangeSpace phi() {
        return phi;
    }

    /** Assembles the rows of λ from {@code firstRow} up to but without {@code endRow}. */
    public ReducedRows assemble(int firstRow, int endRow) {
        return assemble(firstRow, endRow, (part, parts) -> List.of());
    }

    /** Also hands the cells' systems to further sinks, which are made for each of so many parts. */
    public ReducedRows assemble(int firstRow, int endRow, BiFunction<Integer, Integer, List<CellSink>> further) {
        List<Assembly> patterns = Parallel.both(
                () -> new Assembly(lambda.dofs(), lambda.dofs(), firstRow, endRow),
                () -> new Assembly(lambda.dofs(), phi.dofs(), firstRow, endRow),
                List::of);
        Assembly s = patterns.get(0);
        Assembly z = patterns.get(1);
        double[] load = new double[endRow - firstRow];
        int[] cells = phi.dofs().cellsInOrder();
        int parts = Parallel.threads();
        Parallel.each(parts, part -> {
            List<CellSink> sinks = new ArrayList<>(further.apply(part, parts));
            sinks.add(new RowSink(s.part(part, parts), z.part(part, parts), load));
            CellForm form = newForm();
            for (int cell : cells) {
                distribute(cell, form, sinks);
            }
        });
        return new ReducedRows(s.matrix(), z.matrix(), load);
    }

    private static void distribute(int cell, CellForm form, List<CellSink> sinks) {
        CellSystem local = null;
        for (CellSink sink : sinks) {
            if (sink.needs(cell)) {
                local = local == null ? form.whole(cell) : local;
                sink.add(cell, form, local);
            }
        }
    }

    private record RowSink(Assembly.Part s, Assembly.Part z, double[] load) implements CellSink {
        @Override
        public boolean needs(int cell) {
            return s.needs(cell);
        }

        @Override
        public void add(int cell, CellForm form, CellSystem local) {
            s.add(cell, local.s());
            z.add(cell, local.z());
            s.addVector(cell, local.load(), load);
        }
    }

    @Override
    public double[] firstGuess(@Nullable Solution previous) {
        double[] guess = new double[lambda.size() + phi.size()];
        if (previous != null) {
            Transfer.interpolate(previous, phi, guess, lambda.size());
        }
        return guess;
    }

    @Override
    public BlockSystem blocks() {
        return new BrokenBlocks(this);
    }

    public Equation equation() {
        return data.equation();
    }

    public CellForm newForm() {
        return CellForm.of(tables, data);
    }

    public BrokenTables tables() {
        return tables;
    }

    public ProblemData data() {
        return data;
    }
}

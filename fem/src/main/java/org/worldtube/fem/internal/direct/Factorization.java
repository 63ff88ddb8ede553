package org.worldtube.fem.internal.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/**
 * The multifrontal L D Lᵀ factorisation (Duff and Reid 1983) of a sum of symmetric cell matrices, or the L U of an assembled matrix.
 *
 * <p>It never exchanges pivots. Of the unknowns that are eliminated together, those with higher numbers go first, so a
 * saddle system must give its multipliers lower numbers than the unknowns that they constrain.
 */
public final class Factorization {
    /** Parts with about this fraction of the cells go to one thread each; in larger ones the threads share the rows. */
    private static final int SUBTREES = 16;

    private static final double[] NO_MATRIX = {};

    private final List<Pivots> pivots = new ArrayList<>();
    private final int widest;
    private final boolean symmetric;
    /** Adds the entries that a front gets from no cell. */
    private final Consumer<Front> assembled;

    /**
     * Factors a matrix.
     *
     * @param cellMatrices gives each thread a function from a cell to its row-major matrix
     * @throws SolverException if a pivot is zero
     */
    public Factorization(Mesh mesh, DofMap dofs, Supplier<IntFunction<double[]>> cellMatrices) {
        this(mesh, dofs, true, cellMatrices, _front -> {});
    }

    /**
     * Factors an assembled matrix, which is symmetric if it is given as its own transpose.
     *
     * @param dofs any two unknowns with an entry between them share a cell, which may list an unknown twice
     */
    public Factorization(Mesh mesh, DofMap dofs, SparseMatrix matrix, SparseMatrix transpose) {
        this(
                mesh,
                dofs,
                matrix.equals(transpose),
                () -> _cell -> NO_MATRIX,
                front -> front.addPivotsOf(matrix, transpose));
    }

    private Factorization(
            Mesh mesh,
            DofMap dofs,
            boolean symmetric,
            Supplier<IntFunction<double[]>> cellMatrices,
            Consumer<Front> assembled) {
        this.symmetric = symmetric;
        this.assembled = assembled;
        Dissection dissection = new Dissection(mesh, dofs);
        Part whole = new Part(0, 0, mesh.cellCount());
        List<Part> subtrees = new ArrayList<>();
        whole.collect(dissection, Math.max(1, mesh.cellCount() / SUBTREES), subtrees);
        Walk[] walks = new Walk[subtrees.size()];
        Parallel.each(walks.length, index -> {
            Walk walk = new Walk(dissection, dofs, cellMatrices.get());
            walk.finished.put(subtrees.get(index), walk.reduce(subtrees.get(index)));
            walk.pool.clear();
            walks[index] = walk;
        });
        Walk top = new Walk(dissection, dofs, cellMatrices.get());
        for (Walk walk : walks) {
            pivots.addAll(walk.pivots);
            top.finished.putAll(walk.finished);
            walk.finished.clear();
        }
        top.reduce(whole);
        pivots.addAll(top.pivots);
        widest = pivots.stream().mapToInt(step -> step.dofs().length).max().orElse(0);
    }

    /** About how many multiplications the constructor takes. A thin domain has small separators, and needs few. */
    public static double operations(Mesh mesh, DofMap dofs) {
        return new Dissection(mesh, dofs).operations();
    }

    /** The solution for a right-hand side, as a new vector. */
    public double[] solve(double[] load) {
        double[] vector = load.clone();
        double[] local = new double[widest];
        for (Pivots step : pivots) {
            step.forward(vector, local);
        }
        for (int step = pivots.size() - 1; step >= 0; step--) {
            pivots.get(step).backward(vector, local);
        }
        return vector;
    }

    private record Part(int number, int from, int to) {
        Part lower(Dissection dissection) {
            return new Part(number + 1, from, dissection.cut(number));
        }

        Part upper(Dissection dissection) {
            return new Part(number + dissection.cut(number) - from, dissection.cut(number), to);
        }

        void collect(Dissection dissection, int mostCells, List<Part> parts) {
            if (to - from <= mostCells) {
                parts.add(this);
            } else {
                lower(dissection).collect(dissection, mostCells, parts);
                upper(dissection).collect(dissection, mostCells, parts);
            }
        }
    }

    /** One thread's way up through a part. */
    private final class Walk {
        private final Dissection dissection;
        private final DofMap dofs;
        private final IntFunction<double[]> cellMatrix;
        private final List<Pivots> pivots = new ArrayList<>();
        private final Map<Part, Front> finished = new HashMap<>();
        private final RowPool pool = new RowPool();

        Walk(Dissection dissection, DofMap dofs, IntFunction<double[]> cellMatrix) {
            this.dissection = dissection;
            this.dofs = dofs;
            this.cellMatrix = cellMatrix;
        }

        Front reduce(Part part) {
            Front known = finished.remove(part);
            if (known != null) {
                return known;
            }
            IntPredicate isInside = dof -> dissection.isInside(dof, part.from(), part.to());
            Front front = part.to() - part.from() == 1
                    ? ofCell(dissection.cellAt(part.from()), isInside)
                    : Front.join(reduce(part.lower(dissection)), reduce(part.upper(dissection)), isInside, pool);
            if (front.hasPivots()) {
                assembled.accept(front);
                pivots.add(front.eliminate());
            }
            return front;
        }

        private Front ofCell(int cell, IntPredicate isInside) {
            int[] cellDofs = Arrays.copyOfRange(dofs.dofs(), cell * dofs.perCell(), (cell + 1) * dofs.perCell());
            int[] ascending = cellDofs.clone();
            Arrays.sort(ascending);
            int count = 1;
            for (int dof : ascending) {
                if (dof > ascending[count - 1]) {
                    ascending[count++] = dof;
                }
            }
            Front front = new Front(ascending, count, isInside, symmetric, pool);
            double[] matrix = cellMatrix.apply(cell);
            if (matrix.length > 0) {
                front.set(cellDofs, matrix);
            }
            return front;
        }
    }
}

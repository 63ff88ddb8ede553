package org.worldtube.fem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Internal;

/** The discrete solution on one mesh. It never changes, and several threads may read it at once. */
public interface Solution {
    /** Of several {@link #slabs}, one mesh that holds them all. That can be large, and is not conforming where they meet. */
    Mesh mesh();

    /**
     * The time slabs in order, each a solution on a mesh of its own; just this one if time is not divided. A long run
     * keeps them on disk and {@code get} reads one back, so go through them one at a time and let go of each.
     */
    default List<Solution> slabs() {
        return List.of(this);
    }

    /**
     * The solutions of all of {@link Problem#species}, on the same meshes; just this one if there is one. A method or a
     * study gives the first, and all else here is of one species alone.
     */
    default List<Solution> species() {
        return List.of(this);
    }

    /** That one of the {@link #species} which solves this one of the problem's. */
    default Solution of(Problem species) {
        return species().get(species.indexOf(StateField.OWN));
    }

    /** One for each of the {@link #slabs}. Norms serve to compare slabs, so a single one counts as 1. */
    @Internal
    default List<SlabSummary> summaries() {
        return List.of(SlabSummary.of("", this, 1));
    }

    /** The start, the times at which the {@link #slabs} meet, and the end, known without reading any slab. */
    default double[] slabTimes() {
        return new double[] {bounds().minT(), bounds().maxT()};
    }

    /** Those of {@link #mesh}, known without reading any slab. */
    default Bounds bounds() {
        return mesh().bounds();
    }

    /** The polynomial degree of φ: in a cell, or along each axis of a brick if {@link #isTensorProduct}. */
    int degree();

    /** Whether φ is a polynomial in each of {@link Mesh#bricks} rather than in each cell. */
    boolean isTensorProduct();

    /** Whether φ does not depend on t. The mesh is then one layer in time. */
    default boolean isSteady() {
        return false;
    }

    /** The unknowns, counted as the {@code dofs} column of the convergence table counts them. */
    int dofs();

    /** The least-squares functional J. */
    double functional();

    /** A cell's share of J. */
    double localFunctional(int cell);

    /**
     * A cell's share of half the squared L2 error, from its residual. It is the fraction of J where the wind dominates, and
     * less where diffusion or decay make J a stronger norm.
     */
    default double localEstimate(int cell) {
        return localFunctional(cell);
    }

    /** The data in a cell that is too fine for the mesh and that J therefore misses, in the units of J. */
    double localUnresolved(int cell);

    /** The estimate √(2 Σ {@link #localEstimate}) / ‖φ‖ of the relative L2 error; 0 if J is 0. */
    double estimate();

    /** Like {@link #estimate}, but of the sum of {@link #localUnresolved}. */
    double unresolved();

    /** The L2 distance from {@code exact} over space-time, relative to its norm; absolute if that is 0. */
    double errorAgainst(Field exact);

    /** The error in further norms, at up to twice the cost of {@link #errorAgainst}. All of Worldtube's spaces have them. */
    default Optional<ErrorNorms> errorNorms(Field exact) {
        return Optional.empty();
    }

    /** Computes the multiplier λ at the nodes of a view of this slab; empty if it is not kept. */
    @Internal
    default Optional<Supplier<double[]>> lambdaAt(CellView view) {
        return Optional.empty();
    }

    /**
     * What a user's own weak form says of its solution.
     *
     * @param order in h, of the reference slope; 0 for none
     */
    @Internal
    record OwnMeasures(OptionalDouble error, int order) {}

    /** Its arrays: each component at the nodes of a view, and values by the cells of the mesh. */
    @Internal
    record OwnArrays(CellView view, Map<String, List<double[]>> onPoints, Map<String, double[]> onCells) {}

    /** Present if it solves a user's own weak form, and no {@link Problem}. */
    @Internal
    default Optional<OwnMeasures> ownMeasures() {
        return Optional.empty();
    }

    /** Computes them, if it has {@link #ownMeasures}. */
    @Internal
    default Optional<OwnArrays> ownArrays() {
        return Optional.empty();
    }

    /** The number of the tetrahedron, brick or steady prism that a cell is or lies in. */
    @Internal
    default int elementOf(int cell) {
        return cell;
    }

    /** The least and greatest value of φ, as sampled in every cell. */
    Range range();

    MassBalance massBalance();

    /**
     * φ at any point.
     *
     * @return NaN outside the mesh
     */
    double at(double x, double y, double t);

    /** φ at the point of a cell with the given four barycentric coordinates. */
    double inCell(int cell, double[] barycentric);

    /** The same for many points of one cell. */
    @Internal
    default ToDoubleFunction<double[]> restrictedTo(int cell) {
        return barycentric -> inCell(cell, barycentric);
    }

    /** Writes the derivatives of φ by x, y and t at such a point into {@code gradient}. */
    default void gradient(int cell, double[] barycentric, double[] gradient) {
        CellGradient.of(this, cell, barycentric, gradient);
    }

    /** The mesh's tetrahedra, or its bricks if {@link #isTensorProduct}, with φ at their nodes. Keep it while you loop. */
    default CellView cells() {
        return isTensorProduct() ? new BrickView(this) : new SampledView(this);
    }

    /** Writes the flux (σx, σy, σ*) at the centre of a cell, or of its prism if {@link #isSteady}, into {@code flux}. */
    void flux(int cell, double[] flux);

    Convergence convergence();

    /** All that its discrete system needs to make this solution again, in an order of its own. Not a copy: only read it. */
    double[] coefficients();
}

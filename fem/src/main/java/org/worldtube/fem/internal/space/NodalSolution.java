package org.worldtube.fem.internal.space;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.ErrorNorms;
import org.worldtube.fem.Field;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.State;
import org.worldtube.fem.internal.norm.ErrorSums;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.CellLocator;
import org.worldtube.mesh.internal.Extrusion;

/** A solution whose φ lies in a Lagrange space. Its values are all of the coefficients, of which φ is a part. */
public final class NodalSolution implements Solution {
    /**
     * What a discretisation finds out about each simplex of its {@link Grid}.
     *
     * @param functional the local J
     * @param estimates see {@link Solution#localEstimate}
     * @param persistent the part of their sum that a higher degree hardly lowers: pollution, and layers that are passed over
     * @param unresolved see {@link Solution#localUnresolved}
     * @param fluxes σx, σy and σ* at each centre
     */
    public record CellResults(
            double[] functional, double[] estimates, double persistent, double[] unresolved, double[] fluxes) {}

    private final NodalField phi;
    private final @Nullable NodalField lambda;
    private final Optional<DiscreteSystem> system;
    private final Grid grid;
    private final CellResults cells;
    private final MassBalance massBalance;
    private final Convergence convergence;
    private final double functional;
    private final double estimate;
    private final double unresolved;
    private final double squaredNorm;
    private @Nullable CellLocator locator;

    /** Set once, by {@link #joined}, before anyone else sees this. */
    private List<NodalSolution> species = List.of(this);

    /** The {@code squaredNorm} of φ is taken in the measure that J is taken in. */
    public NodalSolution(
            NodalField phi, double squaredNorm, CellResults cells, MassBalance massBalance, Convergence convergence) {
        this(phi, null, Optional.empty(), squaredNorm, cells, massBalance, convergence);
    }

    /** With λ, and any system, whose spaces and projected data then need not be made again for the mass budget. */
    public NodalSolution(
            NodalField phi,
            @Nullable NodalField lambda,
            Optional<DiscreteSystem> system,
            double squaredNorm,
            CellResults cells,
            MassBalance massBalance,
            Convergence convergence) {
        this.phi = phi;
        this.lambda = lambda;
        this.system = system;
        grid = phi.space().grid();
        this.squaredNorm = squaredNorm;
        this.cells = cells;
        this.massBalance = massBalance;
        this.convergence = convergence;
        functional = Arrays.stream(cells.functional()).sum();
        estimate = Arrays.stream(cells.estimates()).sum();
        unresolved = Arrays.stream(cells.unresolved()).sum();
    }

    /** The first of the solutions of several species on one mesh, as copies that know each other. */
    public static NodalSolution joined(List<NodalSolution> all) {
        List<NodalSolution> copies = all.stream()
                .map(own -> new NodalSolution(
                        own.phi, own.lambda, own.system, own.squaredNorm, own.cells, own.massBalance, own.convergence))
                .toList();
        copies.forEach(own -> own.species = copies);
        return copies.get(0);
    }

    @Override
    public List<Solution> species() {
        return Collections.unmodifiableList(species);
    }

    /** One of the {@link #species}. */
    public NodalSolution species(int index) {
        return species.get(index);
    }

    /** The first of all species, each changed by a function of its index. */
    public NodalSolution withEachSpecies(IntFunction<NodalSolution> changed) {
        return joined(IntStream.range(0, species.size()).mapToObj(changed).toList());
    }

    /** The φ of all species. */
    public State state() {
        return new State(
                phi.space().element(), species.stream().map(NodalSolution::phi).toList());
    }

    public NodalField phi() {
        return phi;
    }

    @Override
    public Optional<Supplier<double[]>> lambdaAt(CellView view) {
        return phi.offset() > 0 ? Optional.of(() -> lambda().atNodesOf(view)) : Optional.empty();
    }

    /** A time slab does not keep λ's space, which is then the broken one's: a degree above φ, and numbered before it. */
    NodalField lambda() {
        return lambda != null ? lambda : new NodalField(LagrangeSpace.of(grid, degree() + 1), phi.values(), 0);
    }

    public Optional<DiscreteSystem> system() {
        return system;
    }

    /** Lighter, for one that is kept beside many others. */
    public NodalSolution withoutSystem() {
        return new NodalSolution(phi, squaredNorm, cells, massBalance, convergence);
    }

    /** With another estimator's squared L2 error for each cell of the mesh. */
    public NodalSolution withSquaredErrors(double[] errors) {
        double[] estimates = new double[cells.estimates().length];
        for (int cell = 0; cell < errors.length; cell++) {
            estimates[grid.simplexOf(cell)] += errors[cell] / 2;
        }
        CellResults results =
                new CellResults(cells.functional(), estimates, cells.persistent(), cells.unresolved(), cells.fluxes());
        return new NodalSolution(phi, lambda, system, squaredNorm, results, massBalance, convergence);
    }

    public double squaredNorm() {
        return squaredNorm;
    }

    public CellResults cellResults() {
        return cells;
    }

    @Override
    public Mesh mesh() {
        return grid.whole();
    }

    @Override
    public int degree() {
        return phi.space().element().degree();
    }

    @Override
    public boolean isTensorProduct() {
        return false;
    }

    @Override
    public boolean isSteady() {
        return grid.isPlanar();
    }

    @Override
    public int dofs() {
        return phi.values().length;
    }

    @Override
    public double functional() {
        return functional;
    }

    @Override
    public double localFunctional(int cell) {
        return shareOf(cell, cells.functional());
    }

    @Override
    public double localEstimate(int cell) {
        return shareOf(cell, cells.estimates());
    }

    @Override
    public double localUnresolved(int cell) {
        return shareOf(cell, cells.unresolved());
    }

    @Override
    public double estimate() {
        return relative(estimate);
    }

    @Override
    public double unresolved() {
        return relative(unresolved);
    }

    @Override
    public double errorAgainst(Field exact) {
        return phi.distanceFrom(exact).relative();
    }

    @Override
    public Optional<ErrorNorms> errorNorms(Field exact) {
        return Optional.of(ErrorSums.norms(exact, List.of(phi.errorSums(exact)), bounds().duration()));
    }

    @Override
    public int elementOf(int cell) {
        return grid.simplexOf(cell);
    }

    @Override
    public Range range() {
        return phi.range();
    }

    @Override
    public MassBalance massBalance() {
        return massBalance;
    }

    @Override
    public double at(double x, double y, double t) {
        double[] barycentric = new double[4];
        int cell = locator().locate(x, y, t, barycentric);
        return cell < 0 ? Double.NaN : inCell(cell, barycentric);
    }

    @Override
    public double inCell(int cell, double[] barycentric) {
        return phi.inCell(grid.simplexOf(cell), grid.inSimplex(cell, barycentric));
    }

    @Override
    public ToDoubleFunction<double[]> restrictedTo(int cell) {
        double[] nodal = phi.nodalIn(grid.simplexOf(cell));
        LagrangeElement element = phi.space().element();
        return barycentric -> element.interpolate(grid.inSimplex(cell, barycentric), nodal, 0);
    }

    @Override
    public CellView cells() {
        return isSteady() ? Solution.super.cells() : new NodalView(this, phi);
    }

    @Override
    public void flux(int cell, double[] flux) {
        System.arraycopy(cells.fluxes(), 3 * grid.simplexOf(cell), flux, 0, 3);
    }

    @Override
    public Convergence convergence() {
        return convergence;
    }

    @Override
    public double[] coefficients() {
        return phi.values();
    }

    /** The cells above a triangle share its value equally. */
    private double shareOf(int cell, double[] bySimplex) {
        return bySimplex[grid.simplexOf(cell)] / (isSteady() ? Extrusion.CELLS_PER_PRISM : 1);
    }

    private double relative(double halfSquare) {
        return halfSquare == 0 ? 0 : Math.sqrt(2 * halfSquare / squaredNorm);
    }

    private synchronized CellLocator locator() {
        if (locator == null) {
            locator = new CellLocator(mesh().arrays());
        }
        return locator;
    }
}

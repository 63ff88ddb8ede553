package org.worldtube.fem.internal.space;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Field;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.CellLocator;

/** A solution whose φ lies in a Lagrange space. Its values are all of the coefficients, of which φ is a part. */
public final class NodalSolution implements Solution {
    /**
     * What a discretisation finds out about each cell.
     *
     * @param functional the local J
     * @param unresolved see {@link Solution#localUnresolved}
     * @param fluxes σx, σy and σ* at each centre
     */
    public record CellResults(double[] functional, double[] unresolved, double[] fluxes) {}

    private final NodalField phi;
    private final CellResults cells;
    private final MassBalance massBalance;
    private final Convergence convergence;
    private final double functional;
    private final double unresolved;
    private final double squaredNorm;
    private @Nullable CellLocator locator;

    /** The {@code squaredNorm} of φ is taken in the measure that J is taken in. */
    public NodalSolution(
            NodalField phi, double squaredNorm, CellResults cells, MassBalance massBalance, Convergence convergence) {
        this.phi = phi;
        this.squaredNorm = squaredNorm;
        this.cells = cells;
        this.massBalance = massBalance;
        this.convergence = convergence;
        functional = Arrays.stream(cells.functional()).sum();
        unresolved = Arrays.stream(cells.unresolved()).sum();
    }

    public NodalField phi() {
        return phi;
    }

    @Override
    public Mesh mesh() {
        return phi.space().mesh();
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
    public int dofs() {
        return phi.values().length;
    }

    @Override
    public double functional() {
        return functional;
    }

    @Override
    public double localFunctional(int cell) {
        return cells.functional()[cell];
    }

    @Override
    public double localUnresolved(int cell) {
        return cells.unresolved()[cell];
    }

    @Override
    public double estimate() {
        return relative(functional);
    }

    @Override
    public double unresolved() {
        return relative(unresolved);
    }

    @Override
    public double errorAgainst(Field exact) {
        return phi.errorAgainst(exact);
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
        return phi.inCell(cell, barycentric);
    }

    @Override
    public CellView cells() {
        return new NodalView(this, phi);
    }

    @Override
    public void flux(int cell, double[] flux) {
        System.arraycopy(cells.fluxes(), 3 * cell, flux, 0, 3);
    }

    @Override
    public Convergence convergence() {
        return convergence;
    }

    @Override
    public double[] coefficients() {
        return phi.values();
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

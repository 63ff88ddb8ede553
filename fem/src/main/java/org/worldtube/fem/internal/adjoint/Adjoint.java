package org.worldtube.fem.internal.adjoint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.internal.broken.BrokenSystem;
import org.worldtube.fem.internal.broken.CoupledSolver;
import org.worldtube.fem.internal.data.ProjectedWeights;
import org.worldtube.fem.internal.data.Simplices;
import org.worldtube.fem.internal.data.SlabTrace;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.element.SpeciesGraph;
import org.worldtube.fem.internal.form.BoundaryTerms;
import org.worldtube.fem.internal.form.CellForm;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.system.Solver;
import org.worldtube.mesh.Mesh;

/**
 * The adjoint of one functional q in one slab: [S Z; Zᵀ 0] [w; z] = q. The multiplier w approximates the solution of the
 * adjoint transport problem, and weighs the residuals (Becker and Rannacher 2001). It takes the terms of q, and is then solved.
 */
public final class Adjoint implements Terms {
    /** The weights need no more, and the preconditioner takes few steps to it. */
    private static final Accuracy LOOSE = Accuracy.residualBelow(0.02);
    /** For a solver whose residual may not be scaled by rows. */
    private static final Accuracy UNSCALED = Accuracy.residualBelow(1e-6);

    private final BrokenSystem system;
    private final NodalSolution solution;
    private final Grid grid;
    private final PassedLayers layers;
    private final double[] load;
    private final double[] shapes;
    private final NodalField weights;

    public Adjoint(BrokenSystem system, NodalSolution solution) {
        this.system = system;
        this.solution = solution;
        grid = system.phi().grid();
        layers = new PassedLayers(system, solution.phi());
        load = new double[system.lambda().size() + system.phi().size()];
        shapes = new double[system.phi().element().size()];
        weights = new NodalField(system.lambda(), new double[load.length], 0);
    }

    @Override
    public void addValue(int cell, double[] barycentric, double weight) {
        double[] point = grid.inSimplex(cell, barycentric);
        system.phi().element().values(point, shapes);
        add(grid.simplexOf(cell), weight, shapes, system.phi(), system.lambda().size());
        layers.add(grid.simplexOf(cell), point, weight);
    }

    @Override
    public void addOutflow(int patch, double weight) {
        Simplices faces = Simplices.faces(grid, tag -> tag == patch);
        CellForm form = system.newForm();
        for (int face : faces.faces()) {
            double[] byLambda = new double[system.lambda().element().size()];
            double[] byPhi = new double[shapes.length];
            form.moveTo(face / 4);
            form.boundary().enter(face / 4, face % 4);
            form.boundary().addOutflow(system.equation().massUnit(), byLambda, byPhi);
            add(face / 4, weight, byLambda, system.lambda(), 0);
            add(face / 4, weight, byPhi, system.phi(), system.lambda().size());
        }
    }

    /** What the later slabs add: the mass that leaves through the end, weighed by the {@link #start} of the next one. */
    public void addLater(SlabTrace next) {
        Simplices faces = Simplices.faces(grid, tag -> tag == Mesh.END);
        double[][] projections =
                ProjectedWeights.of(next, faces, system.lambda().element().degree());
        CellForm form = system.newForm();
        BoundaryTerms end = form.boundary();
        for (int face = 0; face < faces.count(); face++) {
            int cell = faces.cell(face);
            form.moveTo(cell);
            end.enter(cell, faces.faces()[face] % 4);
            for (int point = 0; point < end.points(); point++) {
                double mass = end.moveTo(point)
                        * form.coefficients().storage()
                        * system.equation().massUnit();
                double weight = mass * Dense.dot(system.tables().data().values(point), projections[face]);
                add(cell, weight, end.lambda().values(point), system.lambda(), 0);
                add(
                        cell,
                        weight,
                        end.phi().values(point),
                        system.phi(),
                        system.lambda().size());
            }
        }
    }

    /**
     * Solves those of all species together, each before the species that it reads. It takes the level's own solver if that also
     * solves the checks, and else the fast one.
     */
    public static void solve(List<Adjoint> species, Solver solver) {
        List<Adjoint> order = SpeciesGraph.blocks(
                        species.get(0).system.equation().problem().species())
                .stream()
                .flatMap(List::stream)
                .map(species::get)
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.reverse(order);
        double[][] solved = new CoupledSolver(
                        order.stream().map(own -> own.system).toList(),
                        solver.solvesChecks()
                                ? (own, weights) -> solver.solve(own, weights, UNSCALED)
                                : (own, weights) -> own.solveFast(weights, LOOSE),
                        true)
                .solve(order.stream().map(own -> own.load).toArray(double[][]::new));
        for (int index = 0; index < solved.length; index++) {
            System.arraycopy(solved[index], 0, order.get(index).weights.values(), 0, solved[index].length);
        }
    }

    /** What a unit of mass at each place at the slab's start adds to the functional. */
    public SlabTrace start() {
        double unit = system.equation().massUnit();
        return SlabTrace.on(
                Simplices.faces(grid, tag -> tag == Mesh.START),
                system.lambda().element().degree(),
                (cell, point) -> weights.inCell(cell, point) / unit,
                Double.NaN);
    }

    public WeightedResiduals residuals() {
        return new ResidualWeighting(system, solution, weights).withLayers(layers.errors());
    }

    private void add(int simplex, double weight, double[] local, LagrangeSpace space, int offset) {
        for (int node = 0; node < local.length; node++) {
            load[offset + space.dof(simplex, node)] += weight * local[node];
        }
    }
}

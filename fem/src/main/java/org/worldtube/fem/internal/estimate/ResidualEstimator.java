package org.worldtube.fem.internal.estimate;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.Linearisation;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.form.BoundaryTerms;
import org.worldtube.fem.internal.form.CellForm;
import org.worldtube.fem.internal.form.Energy;
import org.worldtube.fem.internal.form.OperatorProduct;
import org.worldtube.fem.internal.form.PointForm;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.space.GeometricError;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/** Turns λ and φ into a solution: the local J = ½ S(λ, λ), the flux σ, and the mass balance. */
public final class ResidualEstimator {
    private static final int GRAIN = 512;
    private static final int SAMPLES = 4000;

    private final ReducedSystem system;
    private final Equation equation;
    private final NodalField lambda;
    private final NodalField phi;
    private final ShapeTable lambdaAtCentre;
    private final ShapeTable phiAtCentre;
    private final double[] functional;
    private final double[] estimates;
    private final double[] layers;
    private final double[] storages;
    private final double[] fluxes;

    /** Stands in for λ's part of J; empty if there is a λ. */
    private double[] inferred = {};

    public ResidualEstimator(ReducedSystem system, double[] coefficients) {
        this(
                system,
                coefficients,
                new NodalField(system.phi(), coefficients, system.lambda().size()));
    }

    /** For a φ that has no λ. */
    public ResidualEstimator(ReducedSystem system, NodalField phi) {
        this(system, new double[system.lambda().size()], phi);
    }

    private ResidualEstimator(ReducedSystem system, double[] lambdas, NodalField phi) {
        this.system = system;
        equation = system.equation();
        lambda = new NodalField(system.lambda(), lambdas, 0);
        this.phi = phi;
        Quadrature centre = Quadrature.of(equation.grid().corners(), 1);
        lambdaAtCentre = new ShapeTable(system.lambda().element(), centre);
        phiAtCentre = new ShapeTable(system.phi().element(), centre);
        functional = new double[system.phi().mesh().cellCount()];
        estimates = new double[functional.length];
        layers = new double[functional.length];
        storages = new double[functional.length];
        fluxes = new double[3 * functional.length];
    }

    public NodalSolution solution(Convergence convergence) {
        return solution(convergence, GeometricError.addedTo(system.data().unresolved(phi::rangeIn), equation, phi));
    }

    /** Of a φ that has no λ, with each cell's J and its unresolved part as they are inferred. */
    public NodalSolution solution(Convergence convergence, double[] localFunctionals, double[] unresolved) {
        inferred = localFunctionals;
        return solution(convergence, unresolved).withoutSystem();
    }

    private NodalSolution solution(Convergence convergence, double[] unresolved) {
        MassBalance[] parts = new MassBalance[(functional.length + GRAIN - 1) / GRAIN];
        Parallel.chunks(functional.length, GRAIN, (from, to) -> parts[from / GRAIN] = new Worker().estimate(from, to));
        MassBalance balance = new MassBalance(
                total(parts, MassBalance::initial) - system.data().lateMass(),
                total(parts, MassBalance::source) + system.data().lateMass(),
                total(parts, MassBalance::decayed),
                total(parts, MassBalance::outflow),
                total(parts, MassBalance::remaining));
        weighAtInterfaces();
        double pollution = Pollution.add(system, phi, functional, estimates);
        Dense.add(1, layers, estimates);
        NodalSolution.CellResults cells = new NodalSolution.CellResults(
                functional, estimates, pollution + Arrays.stream(layers).sum(), unresolved, fluxes);
        return new NodalSolution(phi, lambda, Optional.of(system), phi.squaredNorm(), cells, balance, convergence);
    }

    /** The ratio of the L2 estimate to √(2J), at most 1, from a sample of the cells. */
    public static double l2PerEnergy(ReducedSystem system, double[] coefficients) {
        double[] sums = sampled(system, coefficients);
        return sums[1] < sums[0] ? Math.sqrt(sums[1] / sums[0]) : 1;
    }

    /** About the squared L2 error in the user's units, from the same sample. */
    public static double squaredError(ReducedSystem system, double[] coefficients) {
        return sampled(system, coefficients)[1]
                * (1 + system.phi().mesh().cellCount() / SAMPLES)
                * system.equation().measureUnit();
    }

    /** The sums of 2J and of the squared L2 error. */
    private static double[] sampled(ReducedSystem system, double[] coefficients) {
        CellForm form = system.newForm();
        double[] lambdas = new double[system.lambda().element().size()];
        int cells = system.phi().mesh().cellCount();
        double own = 0;
        double l2 = 0;
        for (int cell = 0; cell < cells; cell += 1 + cells / SAMPLES) {
            system.lambda().dofs().gather(cell, coefficients, 0, lambdas);
            form.moveTo(cell);
            Energy energy = form.volume().energy(lambdas);
            own += energy.own();
            l2 += energy.squaredL2Error();
        }
        return new double[] {own, l2};
    }

    /**
     * The equation is stable in the L2 norm weighted by the storage m. So the error of a cell that touches a region of less
     * storage m₀ can pass into it, and grow by m / m₀ in the square.
     */
    private void weighAtInterfaces() {
        Mesh mesh = system.phi().mesh();
        int[] cells = mesh.arrays().cells();
        int[] lightest = new int[mesh.vertexCount()];
        Arrays.fill(lightest, -1);
        for (int slot = 0; slot < cells.length; slot++) {
            int known = lightest[cells[slot]];
            lightest[cells[slot]] = known < 0 || storages[slot / 4] < storages[known] ? slot / 4 : known;
        }
        for (int cell = 0; cell < estimates.length; cell++) {
            double least = storages[cell];
            for (int corner = 0; corner < equation.grid().corners(); corner++) {
                int other = lightest[mesh.vertex(cell, corner)];
                least = mesh.region(other) == mesh.region(cell) ? least : Math.min(least, storages[other]);
            }
            estimates[cell] *= storages[cell] / least;
        }
    }

    private double total(MassBalance[] parts, ToDoubleFunction<MassBalance> term) {
        return equation.massUnit() * Arrays.stream(parts).mapToDouble(term).sum();
    }

    private final class Worker {
        private final CellForm form = system.newForm();
        private final boolean decays = equation.decays();
        private final boolean pumps = !equation.problem().wells().isEmpty();
        private final double[] lambdas = new double[lambdaAtCentre.size()];
        private final double[] phis = new double[phiAtCentre.size()];
        private final double[] lambdaJet = new double[ShapeTable.JET];
        private final double[] phiJet = new double[ShapeTable.JET];
        private final double[] direction = new double[3];
        private double initial;
        private double source;
        private double decayed;
        private double outflow;
        private double remaining;

        /** The test function 1 turns each term of the weak form into a term of the mass balance. */
        MassBalance estimate(int from, int to) {
            for (int cell = from; cell < to; cell++) {
                lambda.gather(cell, lambdas);
                phi.gather(cell, phis);
                form.moveToCentre(cell);
                storages[cell] = form.point().storage();
                findFlux(cell);
                layers[cell] = form.coefficients().smearing() * equation.grid().measure(cell) / 2;
                Energy energy = inferred.length == 0 ? form.volume().energy(lambdas) : inferredEnergy(cell);
                for (double moment : form.sourceLoad(cell)) {
                    source += moment;
                }
                decayed += decays ? form.volume().integral(phis, PointForm::decay) : 0;
                source += form.coefficients().linearisation() == null
                        ? 0
                        : form.volume().integral(phis, PointForm::production);
                outflow += pumps ? form.volume().integral(phis, PointForm::pumping) : 0;
                if (equation.grid().isPlanar()) {
                    // The other terms are rates, whose unit has one over the unit of time.
                    double held = form.volume().integral(phis, PointForm::storage)
                            * equation.scales().duration();
                    initial += held;
                    remaining += held;
                }
                for (int face = 0; face < 4; face++) {
                    energy = form.boundary().enter(cell, face) ? energy.plus(passThrough(cell, face)) : energy;
                }
                functional[cell] = energy.own() * equation.measureUnit() / 2;
                estimates[cell] = energy.squaredL2Error() * equation.measureUnit() / 2;
            }
            return new MassBalance(initial, source, decayed, outflow, remaining);
        }

        private Energy inferredEnergy(int cell) {
            double own = 2 * inferred[cell] / equation.measureUnit();
            return new Energy(own, own * form.point().energyPerL2());
        }

        /** Adds what passes the face to the balance, and returns its energy. */
        private Energy passThrough(int cell, int face) {
            BoundaryTerms.Passage passage = form.boundary().passage(lambdas, phis);
            switch (form.geometry().faceTag(face)) {
                case Mesh.START -> initial -= passage.outflow();
                case Mesh.END -> remaining += passage.outflow();
                default -> outflow += passage.outflow() + passage.misfit();
            }
            layers[cell] += passage.layer() * equation.measureUnit() / 2;
            return passage.energy();
        }

        private void findFlux(int cell) {
            lambdaAtCentre.evaluate(0, lambdas, lambdaJet);
            phiAtCentre.evaluate(0, phis, phiJet);
            Scales scales = equation.scales();
            for (int term = 0; term < PointForm.TERMS; term++) {
                OperatorProduct square = form.point().square(term);
                double amount =
                        -scales.storage() * (Dense.dot(square.trial(), phiJet) + Dense.dot(square.test(), lambdaJet));
                form.point().fluxOf(term, direction);
                fluxes[3 * cell] += amount * direction[1] * scales.speed();
                fluxes[3 * cell + 1] += amount * direction[2] * scales.speed();
                fluxes[3 * cell + 2] += amount * direction[0];
            }
            Linearisation terms = form.coefficients().linearisation();
            if (terms != null) {
                fluxes[3 * cell] += form.point().storage() * scales.storage() * scales.speed() * terms.fluxX();
                fluxes[3 * cell + 1] += form.point().storage() * scales.storage() * scales.speed() * terms.fluxY();
            }
        }
    }
}

package org.worldtube.fem.internal.broken;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.Linearisation;
import org.worldtube.fem.internal.form.CellForm;
import org.worldtube.fem.internal.form.PointForm;
import org.worldtube.mesh.BadInputException;

/**
 * The shift that gave a step of a steady problem its {@link Problem#mean}. Only {@link Linearisation#PROXIMAL_DECAY} takes up what the
 * data supply beyond their balance, so at convergence the shift measures that.
 */
record MeanValue(BrokenSystem system, double[] coefficients, double shift) {
    /** The fraction of the data to which adaptive quadrature finds their integrals. */
    private static final double QUADRATURE = 1e-3;

    /** Shifts φ in place; empty if the problem has no mean. */
    static Optional<MeanValue> impose(BrokenSystem system, double[] coefficients) {
        OptionalDouble mean = system.equation().problem().mean();
        if (mean.isEmpty()) {
            return Optional.empty();
        }
        int lambdas = system.lambda().size();
        double[] phi = new double[system.phi().element().size()];
        CellForm form = system.newForm();
        double integral = 0;
        double area = 0;
        for (int cell = 0; cell < system.phi().mesh().cellCount(); cell++) {
            system.phi().dofs().gather(cell, coefficients, lambdas, phi);
            form.moveTo(cell);
            integral += form.volume().integral(phi, _point -> 1);
            area += form.geometry().volume();
        }
        double shift = mean.getAsDouble() - integral / area;
        for (int row = lambdas; row < coefficients.length; row++) {
            coefficients[row] += shift;
        }
        return Optional.of(new MeanValue(system, coefficients, shift));
    }

    /** Throws {@link BadInputException} if the imbalance is more than the mesh explains. */
    void requireBalance() {
        double uptake = 0;
        double gross = 0;
        double size = 0;
        CellForm form = system.newForm();
        double[] zero = new double[system.phi().element().size()];
        double[] phi = new double[zero.length];
        for (int cell = 0; cell < system.phi().mesh().cellCount(); cell++) {
            system.phi().dofs().gather(cell, coefficients, system.lambda().size(), phi);
            form.moveToCentre(cell);
            double own = form.geometry().volume()
                    * form.point().storage()
                    * Linearisation.PROXIMAL_DECAY
                    * form.coefficients().diffusion();
            uptake += own;
            size += own * Math.abs(phi[0]);
            gross += Math.abs(
                    Arrays.stream(form.sourceLoad(cell)).sum() + form.volume().integral(phi, PointForm::production));
            for (int face = 0; face < 4; face++) {
                gross += form.boundary().enter(cell, face)
                        ? Math.abs(form.boundary()
                                .passage(new double[system.lambda().element().size()], zero)
                                .outflow())
                        : 0;
            }
        }
        double imbalance = -shift * uptake;
        if (Math.abs(imbalance) > QUADRATURE * (gross + size)) {
            Solution solution = system.solution(coefficients, new Convergence(0, 0, 0, 0));
            double doubt = solution.unresolved() + (system.equation().isAdvective() ? solution.estimate() : 0);
            if (Math.abs(imbalance) > doubt * gross) {
                throw new BadInputException(String.format(
                        Locale.ROOT,
                        "problem.mean: the data do not balance, so there is no steady state: sources and walls together supply"
                                + " %.4g per unit of time, which is %.3g %% of all that they move",
                        imbalance * system.equation().massUnit(),
                        100 * Math.abs(imbalance) / gross));
            }
        }
    }
}

package org.worldtube.fem.internal.slab;

import java.util.function.DoubleUnaryOperator;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.internal.data.Simplices;
import org.worldtube.fem.internal.data.SlabTrace;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/**
 * The end of a solved slab. The discrete flux through it is φ + λ, and that, not φ, conserves mass, up to the solver's
 * residual. So the flux is handed on, and φ is then scaled a little towards the end, to hold the same mass.
 */
final class SlabEnd {
    /** More is called for only where φ is all error, and that is left as it is. */
    private static final double MAX_SCALING = 0.01;

    private final Equation equation;
    private final NodalSolution solution;
    private final NodalField lambda;
    private final Simplices faces;

    private SlabEnd(ReducedSystem system, NodalSolution solution) {
        this.solution = solution;
        equation = system.equation();
        boolean hasLambda = solution.phi().offset() > 0;
        lambda = new NodalField(
                system.lambda(),
                hasLambda ? solution.coefficients() : new double[system.lambda().size()],
                0);
        faces = Simplices.faces(equation.grid(), tag -> tag == Mesh.END);
    }

    /** The advective form conserves no mass, so there the flux is handed on and no more. */
    static SolvedSlab close(ReducedSystem system, NodalSolution solution) {
        SlabEnd end = new SlabEnd(system, solution);
        if (system.equation().isAdvective()) {
            return new SolvedSlab(solution.withoutSystem(), end.state(Double.NaN));
        }
        MassBalance balance = solution.massBalance();
        double size = end.integral(solution.phi(), Math::abs);
        double besidesPhi = end.integral(end.lambda, value -> value);
        // The residual belongs to the end only as far as the mass is still there.
        double gone = Math.abs(balance.outflow()) + Math.abs(balance.decayed());
        double missing = besidesPhi + (size > 0 ? (balance.lost() - besidesPhi) * size / (size + gone) : 0);
        return new SolvedSlab(
                Math.abs(missing) < MAX_SCALING * size ? end.scaled(missing / size, missing) : solution.withoutSystem(),
                end.state(balance.remaining() + missing));
    }

    private SlabTrace state(double mass) {
        return SlabTrace.on(
                faces,
                solution.degree() + 1,
                (cell, point) -> solution.phi().inCell(cell, point) + lambda.inCell(cell, point),
                mass);
    }

    /** Over the end, of a function of a field's nodal values times the storage; by the weak form's own rule. */
    private double integral(NodalField field, DoubleUnaryOperator ofNodal) {
        LagrangeElement element = LagrangeElement.of(3, field.space().element().degree());
        double[][] masses = faces.nodalMasses(equation, element, 2 * solution.degree() + 3);
        double sum = 0;
        for (int face = 0; face < faces.count(); face++) {
            for (int node = 0; node < element.size(); node++) {
                sum += masses[face][node]
                        * ofNodal.applyAsDouble(field.inCell(faces.cell(face), faces.inCell(face, element, node)));
            }
        }
        return sum;
    }

    /** Adds a fraction of φ's size that grows from 0 at the start to the given one at the end, where it has this mass. */
    private NodalSolution scaled(double share, double mass) {
        NodalField phi = new NodalField(
                solution.phi().space(),
                solution.coefficients().clone(),
                solution.phi().offset());
        Bounds bounds = solution.bounds();

        double[] place = new double[3];
        for (int node = 0; node < phi.space().size(); node++) {
            phi.space().locate(node, place);
            phi.values()[phi.offset() + node] += share
                    * (place[2] - bounds.minT())
                    / bounds.duration()
                    * Math.abs(phi.values()[phi.offset() + node]);
        }
        MassBalance before = solution.massBalance();
        MassBalance after = new MassBalance(
                before.initial(), before.source(), before.decayed(), before.outflow(), before.remaining() + mass);
        return new NodalSolution(phi, phi.squaredNorm(), solution.cellResults(), after, solution.convergence());
    }
}

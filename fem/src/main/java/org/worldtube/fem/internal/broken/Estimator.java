package org.worldtube.fem.internal.broken;

import java.util.Arrays;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/** Turns λ and φ into a solution: the local J = ½ S(λ, λ), the flux σ, and the mass balance. */
final class Estimator {
    private static final int GRAIN = 512;
    private static final Quadrature CENTRE = Quadrature.of(4, 1);

    private final BrokenSystem system;
    private final Mesh mesh;
    private final Scales scales;
    private final NodalField lambda;
    private final NodalField phi;
    private final ShapeTable lambdaAtCentre;
    private final ShapeTable phiAtCentre;
    private final double[] functional;
    private final double[] fluxes;

    Estimator(BrokenSystem system, double[] coefficients) {
        this.system = system;
        mesh = system.phi().mesh();
        scales = Scales.of(mesh);
        lambda = new NodalField(system.lambda(), coefficients, 0);
        phi = new NodalField(system.phi(), coefficients, system.lambda().size());
        lambdaAtCentre = new ShapeTable(system.lambda().element(), CENTRE);
        phiAtCentre = new ShapeTable(system.phi().element(), CENTRE);
        functional = new double[mesh.cellCount()];
        fluxes = new double[3 * mesh.cellCount()];
    }

    NodalSolution solution(Convergence convergence) {
        MassBalance[] parts = new MassBalance[(mesh.cellCount() + GRAIN - 1) / GRAIN];
        Parallel.chunks(mesh.cellCount(), GRAIN, (from, to) -> parts[from / GRAIN] = new Worker().estimate(from, to));
        MassBalance balance = new MassBalance(
                Arrays.stream(parts).mapToDouble(MassBalance::initial).sum(),
                Arrays.stream(parts).mapToDouble(MassBalance::source).sum(),
                Arrays.stream(parts).mapToDouble(MassBalance::decayed).sum(),
                Arrays.stream(parts).mapToDouble(MassBalance::outflow).sum(),
                phi.finalMass());
        NodalSolution.CellResults cells =
                new NodalSolution.CellResults(functional, system.data().unresolved(), fluxes);
        return new NodalSolution(phi, phi.squaredNorm(), cells, balance, convergence);
    }

    private final class Worker {
        private final CellForm form = system.newForm();
        private final double[] lambdas = new double[lambdaAtCentre.size()];
        private final double[] phis = new double[phiAtCentre.size()];
        /** The test function 1 turns each term of the weak form into a term of the mass balance. */
        private final double[] one = new double[lambdas.length];

        private final double[] operator = new double[ShapeTable.JET];
        private final double[] lambdaShapes = new double[lambdas.length];
        private final double[] phiShapes = new double[phis.length];

        MassBalance estimate(int from, int to) {
            Arrays.fill(one, scales.area());
            double initial = 0;
            double source = 0;
            double decayed = 0;
            double outflow = 0;
            for (int cell = from; cell < to; cell++) {
                lambda.gather(cell, lambdas);
                phi.gather(cell, phis);
                form.geometry().moveTo(cell);
                double energy = form.volume().energy(lambdas);
                source += Dense.dot(one, form.sourceLoad(cell));
                decayed += system.decays() ? scales.area() * form.volume().decayed(phis) : 0;
                findFlux(cell);
                for (int face = 0; face < 4; face++) {
                    int tag = mesh.faceTag(cell, face);
                    if (tag != Mesh.INTERIOR) {
                        CellSystem local = form.onFace(cell, face);
                        energy += Dense.form(lambdas, local.s(), lambdas);
                        initial += tag == Mesh.START ? Dense.dot(one, local.load()) : 0;
                        outflow += tag >= 0 ? leaving(local) : 0;
                    }
                }
                functional[cell] = Math.max(0, energy) * scales.volume() / 2;
            }
            return new MassBalance(initial, source, decayed, outflow, 0);
        }

        private double leaving(CellSystem wall) {
            return Dense.form(one, wall.s(), lambdas) + Dense.form(one, wall.z(), phis) - Dense.dot(one, wall.load());
        }

        /** σ* = φ − (b·Dλ − cλ) and σ = βσ* − ε∇φ − δ∇λ. */
        private void findFlux(int cell) {
            CellGeometry geometry = form.geometry();
            Coefficients at = form.coefficients();
            at.moveTo(geometry, CENTRE.points()[0]);
            geometry.operator(-at.decay(), at.velocityX(), at.velocityY(), 1, operator);
            lambdaAtCentre.apply(0, operator, lambdaShapes);
            double temporal = Dense.dot(phiAtCentre.values(0), phis) - Dense.dot(lambdaShapes, lambdas);
            double delta = VolumeTerms.delta(at.diffusion(), geometry.spatialDiameter());
            for (int axis = 0; axis < 2; axis++) {
                geometry.operator(0, 1 - axis, axis, 0, operator);
                lambdaAtCentre.apply(0, operator, lambdaShapes);
                phiAtCentre.apply(0, operator, phiShapes);
                double carried = (axis == 0 ? at.velocityX() : at.velocityY()) * temporal;
                double spread = at.diffusion() * Dense.dot(phiShapes, phis) + delta * Dense.dot(lambdaShapes, lambdas);
                fluxes[3 * cell + axis] = (carried - spread) * scales.speed();
            }
            fluxes[3 * cell + 2] = temporal;
        }
    }
}

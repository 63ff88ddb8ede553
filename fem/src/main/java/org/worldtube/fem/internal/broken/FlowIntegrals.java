package org.worldtube.fem.internal.broken;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.worldtube.fem.Condition;
import org.worldtube.fem.internal.data.ProblemData;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.element.TimeProfile;
import org.worldtube.fem.internal.form.BoundaryTerms;
import org.worldtube.fem.internal.form.BrokenTables;
import org.worldtube.fem.internal.form.CellForm;
import org.worldtube.fem.internal.form.PointForm;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Ascending;

/**
 * The terms of the weak form with the test function 1, shared out among intervals of time. They take the solver's own
 * rules, so their totals balance as far as it has converged. One instance to a thread.
 */
final class FlowIntegrals {
    private final Equation equation;
    private final Mesh mesh;
    private final ProblemData data;
    private final boolean everyCellCounts;
    private final BrokenTables tables;
    private final CellForm form;
    private final Optional<NodalField> lambda;
    private final NodalField phi;
    private final double[] ends;
    private final MassFlows flows;
    private final TimeProfile inCell;
    private final TimeProfile onFace;
    private final double[][] basisAtPoints;
    private final double[][] basisAtNodes;
    private final double[][] basisOnFace;
    private final double[] lambdas;
    private final double[] phis;
    private final double[] sources;
    private final double[] jet = new double[ShapeTable.JET];

    FlowIntegrals(CellForm form, Optional<NodalField> lambda, NodalField phi, double[] ends) {
        this.lambda = lambda;
        this.phi = phi;
        this.ends = ends;
        this.form = form;
        data = form.data();
        equation = data.equation();
        mesh = equation.grid().mesh();
        everyCellCounts = equation.decays() || equation.grid().isPlanar();
        tables = form.tables();
        flows = MassFlows.none(mesh.patches().size(), ends.length);
        inCell = new TimeProfile(equation.grid().corners(), tables.degree());
        onFace = new TimeProfile(equation.grid().corners() - 1, tables.degree());
        basisAtPoints = inCell.basisAt(tables.lambda().rule().points());
        basisAtNodes = inCell.basisAt(nodesOf(LagrangeElement.of(equation.grid().corners(), tables.testDegree())));
        basisOnFace = onFace.basisAt(tables.data().rule().points());
        lambdas = new double[tables.lambda().size()];
        phis = new double[tables.phi().size()];
        sources = new double[lambdas.length];
    }

    MassFlows over(int from, int to) {
        double[] times = new double[4];
        for (int cell = from; cell < to; cell++) {
            for (int corner = 0; corner < 4; corner++) {
                times[corner] = mesh.coordinate(mesh.vertex(cell, corner), 2);
            }
            if (isIdle(cell, times)) {
                continue;
            }
            if (lambda.isPresent()) {
                lambda.get().gather(cell, lambdas);
            }
            phi.gather(cell, phis);
            form.moveTo(cell);
            addVolume(cell, times);
            for (int face = 0; face < 4; face++) {
                if (form.boundary().enter(cell, face)) {
                    addFace(face, times);
                }
            }
        }
        return flows;
    }

    /** Whether a cell adds to no term: nothing is gained or lost in it, and no interval ends in it. */
    private boolean isIdle(int cell, double[] times) {
        boolean inner = true;
        for (int face = 0; face < 4; face++) {
            inner &= mesh.faceTag(cell, face) == Mesh.INTERIOR;
        }
        return inner
                && !everyCellCounts
                && !isCut(times, intervalAfterFirst(times))
                && !data.gatherSource(cell, sources);
    }

    /** The flux along time is m φ less the misfit along the velocity, and that is what decays. */
    private void addVolume(int cell, double[] times) {
        double[] stored = new double[inCell.size()];
        double[] decaying = new double[inCell.size()];
        double[] supplied = new double[inCell.size()];
        double[] pumping = new double[inCell.size()];
        double produced = 0;
        double mass = 0;
        for (int point = 0; point < basisAtPoints.length; point++) {
            double weight = form.volume().moveTo(point);
            tables.lambda().evaluate(point, lambdas, jet);
            double value = Dense.dot(tables.phi().values(point), phis);
            double carried = value
                    - form.point().valuePerMisfit()
                            * Dense.dot(form.point().square(PointForm.WIND).test(), jet);
            mass += weight * form.point().storage() * value;
            Dense.add(weight * form.point().storage() * carried, basisAtPoints[point], stored);
            Dense.add(weight * form.point().decay() * carried, basisAtPoints[point], decaying);
            Dense.add(weight * form.point().pumping() * carried, basisAtPoints[point], pumping);
            Dense.add(weight * form.point().production() * carried, basisAtPoints[point], supplied);
            produced += weight * form.point().production() * carried;
        }
        double[] load = form.sourceLoad(cell);
        if (!Dense.isZero(load)) {
            for (int node = 0; node < load.length; node++) {
                Dense.add(load[node], basisAtNodes[node], supplied);
            }
        }
        flows.grossSources()[0] += Math.abs(Arrays.stream(load).sum() + produced);
        double duration = equation.scales().duration();
        if (equation.grid().isPlanar()) {
            flows.initial()[0] += duration * mass;
            flows.held()[0] += duration * mass;
        }
        double[] storedParts = inCell.parts(stored);
        List<Term> terms = List.of(
                new Term(inCell, decaying, flows.decayed()),
                new Term(inCell, supplied, flows.sources()),
                new Term(inCell, pumping, flows.pumped()));
        int interval = intervalAfterFirst(times);
        for (; isCut(times, interval); interval++) {
            inCell.moveTo(times, ends[interval]);
            flows.held()[interval] += duration * inCell.rate(storedParts);
            for (Term term : terms) {
                term.addUpToCut(interval);
            }
        }
        for (Term term : terms) {
            term.addRest(interval);
        }
    }

    private void addFace(int face, double[] cellTimes) {
        BoundaryTerms boundary = form.boundary();
        int tag = form.geometry().faceTag(face);
        if (tag == Mesh.START || tag == Mesh.END) {
            BoundaryTerms.Passage passage = boundary.passage(lambdas, phis);
            double flux = passage.outflow() + passage.misfit();
            flows.initial()[0] -= tag == Mesh.START ? flux : 0;
            flows.held()[ends.length - 1] += tag == Mesh.END ? flux : 0;
            return;
        }
        double[] entering = new double[onFace.size()];
        double[] leaving = new double[onFace.size()];
        for (int point = 0; point < boundary.points(); point++) {
            double weight = boundary.moveTo(point);
            double root = boundary.law().square().test()[0];
            double flux = boundary.outflowAt(point, phis)
                    + root * root * Dense.dot(boundary.lambda().values(point), lambdas);
            boolean leaves = leaves(face, flux, Dense.dot(boundary.phi().values(point), phis));
            Dense.add(leaves ? weight * flux : -weight * flux, basisOnFace[point], leaves ? leaving : entering);
        }
        double[] times = new double[3];
        Arrays.setAll(times, corner -> cellTimes[CellGeometry.faceCorner(face, corner)]);
        Term inward = new Term(onFace, entering, flows.inward()[tag]);
        Term outward = new Term(onFace, leaving, flows.outward()[tag]);
        int interval = intervalAfterFirst(times);
        for (; isCut(times, interval); interval++) {
            onFace.moveTo(times, ends[interval]);
            inward.addUpToCut(interval);
            outward.addUpToCut(interval);
        }
        inward.addRest(interval);
        outward.addRest(interval);
    }

    /** Where advection dominates, the velocity tells the direction: φ's oscillations about 0 then cancel, as they should. */
    private boolean leaves(int face, double flux, double value) {
        CellGeometry geometry = form.geometry();
        Coefficients at = form.coefficients();
        double velocity = at.velocityThrough(geometry, face);
        double carried = at.storage() * velocity * value;
        Condition.Kind kind = equation.conditionOn(geometry.faceTag(face)).kind();
        boolean advective = kind == Condition.Kind.OPEN
                || kind == Condition.Kind.INFLOW
                || Math.abs(flux - carried) < Math.abs(carried);
        return (advective ? velocity : flux) > 0;
    }

    /** The first interval that ends after a simplex begins. */
    private int intervalAfterFirst(double[] times) {
        double first = times[0];
        for (double time : times) {
            first = Math.min(first, time);
        }
        return Math.min(ends.length - 1, Ascending.floor(ends, first) + 1);
    }

    private boolean isCut(double[] times, int interval) {
        boolean reached = false;
        for (double time : times) {
            reached |= time >= ends[interval];
        }
        return reached && interval < ends.length - 1;
    }

    private static double[][] nodesOf(LagrangeElement element) {
        return IntStream.range(0, element.size()).mapToObj(element::barycentric).toArray(double[][]::new);
    }

    /** One integral over a simplex, which is accumulated an interval at a time. */
    private static final class Term {
        private final TimeProfile profile;
        private final double[] parts;
        private final double[] totals;
        private double added;

        Term(TimeProfile profile, double[] moments, double[] totals) {
            this.profile = profile;
            this.totals = totals;
            parts = Dense.isZero(moments) ? moments : profile.parts(moments);
        }

        void addUpToCut(int interval) {
            double before = profile.before(parts);
            totals[interval] += before - added;
            added = before;
        }

        void addRest(int interval) {
            double whole = 0;
            for (double part : parts) {
                whole += part;
            }
            totals[interval] += whole - added;
        }
    }
}

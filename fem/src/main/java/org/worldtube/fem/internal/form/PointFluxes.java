package org.worldtube.fem.internal.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.form.PointTerms.Kind;

/**
 * The broken σ of one cell at a time: (σ*, σx, σy) at each quadrature point, and at each point of a face where φ can
 * leave, the value that leaves. Bφ and Dλ lie in this space for any wind, which makes the paper's identities exact. R has
 * what of Z does not pass through σ, such as Nitsche's two terms. One instance to a thread.
 */
final class PointFluxes {
    private static final int KINDS = Kind.values().length;
    private static final double[] ZERO = {};

    private final CellForm form;
    private final double[] misfit = new double[ShapeTable.JET];
    private final double[] flux = new double[ShapeTable.JET];
    private final double[][] factors = new double[KINDS][];

    PointFluxes(CellForm form) {
        this.form = form;
    }

    /** Also leaves the cell's load in the form's buffer. */
    PointTerms[] of(int cell) {
        form.moveTo(cell);
        form.sourceLoad(cell);
        List<PointTerms> terms = new ArrayList<>(List.of(inside()));
        BoundaryTerms wall = form.boundary();
        for (int face = 0; face < 4; face++) {
            for (int point = 0, points = wall.enter(cell, face) ? wall.points() : 0; point < points; point++) {
                wall.addLoad(point, wall.moveTo(point), form.local().load());
                terms.add(onFace(face, point, terms.get(terms.size() - 1).endOfSigma()));
            }
        }
        return terms.toArray(PointTerms[]::new);
    }

    /** With the factors P of σ in the misfits, J has ½ |Pσ + Uφ|² and the constraint has −Pσ · Tμ. */
    private PointTerms inside() {
        PointForm at = form.point();
        int points = form.tables().lambda().rule().size();
        int distinct = at.isConstant(PointForm.WIND) && at.isConstant(PointForm.WIND + 1) ? 1 : points;
        double[][] all = new double[KINDS][];
        for (int point = 0; point < distinct; point++) {
            form.volume().moveTo(point);
            Arrays.fill(factors, ZERO);
            for (int term = 0; term < PointForm.TERMS; term++) {
                at.misfitOf(term, misfit);
                at.fluxOf(term, flux);
                addSquare(misfit, flux, at.square(term));
                if (!at.isIntegratedByParts(term)) {
                    add(Kind.REACTION, 1, at.inZ(term).test(), at.inZ(term).trial());
                    add(
                            Kind.REACTION,
                            -1,
                            at.square(term).test(),
                            at.square(term).trial());
                }
            }
            for (int kind = 0; kind < KINDS; kind++) {
                int size = factors[kind].length;
                all[kind] = point > 0 ? all[kind] : size > 0 ? new double[distinct * size] : ZERO;
                System.arraycopy(factors[kind], 0, all[kind], point * size, size);
            }
        }
        return new PointTerms(PointTerms.INSIDE, 0, points, form.geometry().volume(), 0, PointForm.TERMS, all);
    }

    /** With the value s that leaves, J has ½ (Us − Uφ)² and the constraint has Us · Tμ. */
    private PointTerms onFace(int face, int point, int firstSigma) {
        BoundaryFlux law = form.boundary().law();
        Arrays.fill(factors, ZERO);
        law.inZ().forEach(product -> add(Kind.REACTION, 1, product.test(), product.trial()));
        double root = law.square().trial()[0];
        double area = form.geometry().area(face);
        boolean leaves = area * form.tables().data().rule().weights()[point] * root * root > Double.MIN_NORMAL;
        if (leaves) {
            addSquare(new double[] {-root, 0, 0, 0}, new double[] {-1 / root, 0, 0, 0}, law.square());
            add(Kind.REACTION, -1, law.square().test(), law.square().trial());
        }
        return new PointTerms(face, point, point + 1, area, firstSigma, leaves ? 1 : 0, factors.clone());
    }

    /** A square of J with these factors of σ in its misfit, and that column of their inverse. */
    private void addSquare(double[] ofSigma, double[] inverse, OperatorProduct square) {
        add(Kind.MASS, 1, ofSigma, ofSigma);
        add(Kind.INVERSE_MASS, 1, inverse, inverse);
        add(Kind.DIVERGENCE, -1, square.test(), ofSigma);
        add(Kind.FLUX, -1, ofSigma, square.trial());
        add(Kind.ENERGY, 1, square.trial(), square.trial());
    }

    private void add(Kind kind, double factor, double[] rows, double[] columns) {
        if (factors[kind.index()].length == 0) {
            factors[kind.index()] = new double[PointTerms.ENTRIES];
        }
        Dense.addOuter(factor, rows, columns, factors[kind.index()]);
    }
}

package org.worldtube.fem.internal.form;

import org.worldtube.fem.internal.data.ProblemData;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.mesh.Mesh;

/** The integrals of a {@link BoundaryFlux} over one boundary face at a time. One instance to a thread. */
public final class BoundaryTerms {
    /**
     * What a solution does on a face.
     *
     * @param energy the face's part of S(λ, λ)
     * @param layer the squared L2 norm of the boundary layer that φ passes over
     * @param outflow the mass that leaves by the wall's law
     * @param misfit the mass that σ carries out besides
     */
    public record Passage(Energy energy, double layer, double outflow, double misfit) {}

    private final BrokenTables tables;
    private final ProblemData data;
    private final CellGeometry geometry;
    private final BoundaryFlux law;
    private final double[] dataValues;
    private final double[] released;
    private final double[] tests;
    private final double[] trials;
    private int face;
    private double area;

    BoundaryTerms(BrokenTables tables, ProblemData data, CellGeometry geometry, BoundaryFlux law) {
        this.tables = tables;
        this.data = data;
        this.geometry = geometry;
        this.law = law;
        dataValues = new double[tables.data().size()];
        released = new double[dataValues.length];
        tests = new double[tables.lambda().size()];
        trials = new double[tables.phi().size()];
    }

    public BoundaryFlux law() {
        return law;
    }

    /** Turns to the face opposite a corner of the cell that the geometry is at; false if it is not on the boundary. */
    public boolean enter(int cell, int corner) {
        if (!geometry.isOnBoundary(corner)) {
            return false;
        }
        face = corner;
        area = geometry.area(face);
        law.enterFace(face, geometry.faceTag(face));
        data.gatherOnFace(cell, face, dataValues);
        data.gatherReleasedMass(cell, face, released);
        return true;
    }

    public int points() {
        return tables.data().rule().size();
    }

    /** Moves the law to a point of the rule, and returns its weight. */
    public double moveTo(int point) {
        law.moveTo(lambda().rule().points()[point], datum(point));
        return area * tables.data().rule().weights()[point];
    }

    public ShapeTable lambda() {
        return tables.lambdaOnFaces()[face];
    }

    public ShapeTable phi() {
        return tables.phiOnFaces()[face];
    }

    /** Adds the face's parts of S, Z and the load. */
    void addTo(CellSystem local) {
        for (int point = 0; point < points(); point++) {
            double weight = moveTo(point);
            double test = law.square().test()[0];
            if (test != 0 && local.s().length > 0) {
                Dense.addOuter(weight * test * test, lambda().values(point), lambda().values(point), local.s());
            }
            addZ(point, weight, local.z());
            addLoad(point, weight, local.load());
        }
    }

    /** Adds what the point that the law is at has in the load. */
    void addLoad(int point, double weight, double[] load) {
        lambda().apply(point, law.load(), tests);
        Dense.add(weight * datum(point), tests, load);
        Dense.add(weight * (releasedAt(point) - law.known()), lambda().values(point), load);
    }

    private void addZ(int point, double weight, double[] z) {
        for (OperatorProduct product : law.inZ()) {
            if (!Dense.isZero(product.test()) && !Dense.isZero(product.trial())) {
                lambda().apply(point, product.test(), tests);
                phi().apply(point, product.trial(), trials);
                Dense.addOuter(weight, tests, trials, z);
            }
        }
    }

    /** Adds the face's part of K. */
    void addEnergy(double[] energy) {
        for (int point = 0; point < points(); point++) {
            double weight = moveTo(point);
            double trial = law.square().trial()[0];
            Dense.addOuter(weight * trial * trial, phi().values(point), phi().values(point), energy);
        }
    }

    public Passage passage(double[] lambdas, double[] phis) {
        double energy = 0;
        double l2 = 0;
        double layer = 0;
        double outflow = 0;
        double misfit = 0;
        for (int point = 0; point < points(); point++) {
            double weight = moveTo(point);
            double test = law.square().test()[0];
            double tested = test * Dense.dot(lambda().values(point), lambdas);
            energy += weight * tested * tested;
            l2 += weight * tested * tested * law.energyPerL2();
            double gap = Dense.dot(phi().values(point), phis) - datum(point);
            layer += law.layerWidth() > 0 ? weight * gap * gap * law.layerWidth() / 2 : 0;
            outflow += weight * outflowAt(point, phis);
            misfit += weight * test * tested;
        }
        return new Passage(new Energy(energy, l2), layer, outflow, misfit);
    }

    /** The width of the layer that φ passes over on this face, and the root mean square of φ less the value there. */
    public record Layer(double width, double gap) {}

    /** On a wall with a value and diffusion, or at the start. Elsewhere its width is 0. */
    public Layer layer(double[] phis) {
        boolean start = geometry.faceTag(face) == Mesh.START;
        double width = 0;
        double squares = 0;
        for (int point = 0; point < points(); point++) {
            double weight = moveTo(point) / area;
            double value = start
                    ? law.valueAfterStart(lambda().rule().points()[point], datum(point), releasedAt(point))
                    : datum(point);
            double gap = Dense.dot(phi().values(point), phis) - value;
            width += weight * (start ? law.resolvedWidth() : law.layerWidth());
            squares += weight * gap * gap;
        }
        return new Layer(width, Math.sqrt(squares));
    }

    /** Adds the derivatives by λ and by φ of the mass that σ carries out through the face, times a factor. */
    public void addOutflow(double factor, double[] byLambda, double[] byPhi) {
        for (int point = 0; point < points(); point++) {
            double weight = factor * moveTo(point);
            double test = law.square().test()[0];
            Dense.add(weight * test * test, lambda().values(point), byLambda);
            phi().apply(point, law.flux(), trials);
            Dense.add(weight, trials, byPhi);
        }
    }

    /** The outward flux by the wall's law, at the point that the law is at. */
    public double outflowAt(int point, double[] phis) {
        phi().apply(point, law.flux(), trials);
        return Dense.dot(trials, phis) - law.load()[0] * datum(point) - releasedAt(point) + law.known();
    }

    private double releasedAt(int point) {
        return Dense.dot(tables.data().values(point), released)
                / data.equation().scales().storage();
    }

    private double datum(int point) {
        return Dense.dot(tables.data().values(point), dataValues);
    }
}

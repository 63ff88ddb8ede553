package org.worldtube.fem.internal.data;

import org.worldtube.fem.Condition;
import org.worldtube.fem.internal.data.ReleaseProjection.Part;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/**
 * The error that the data missed by the projections may cause. What enters through a face lasts until diffusion smooths
 * it; a source acts for as long as it takes to cross its shortest waves. One instance to a thread.
 */
public final class DataOscillation {
    private static final int GRAIN = 2048;

    /** The length of the shortest waves that a projection of some degree holds, and the rates at which they fade and pass. */
    private record Rates(double wavelength, double smoothing, double passing) {
        static Rates of(CellGeometry geometry, Coefficients at, int degree) {
            double wavelength = geometry.spatialDiameter() / (2 * (degree + 1));
            double smoothing = at.diffusion() / square(wavelength) + at.damping();
            double passing = smoothing + at.speed() / wavelength + at.velocityT() * (degree + 1) / geometry.timeSpan();
            // The centre may be a point where a steady flow stagnates.
            return new Rates(wavelength, smoothing, passing > 0 ? passing : 1);
        }
    }

    private final ProblemData data;
    private final Equation equation;
    private final Scales scales;
    private final CellGeometry geometry;
    private final Coefficients at;
    private Rates rates = new Rates(0, 0, 0);
    /** In the user's units. */
    private double storage;

    private DataOscillation(ProblemData data) {
        this.data = data;
        equation = data.equation();
        scales = equation.scales();
        geometry = new CellGeometry(equation.grid());
        at = equation.newCoefficients();
    }

    /** Half the squared error for each cell, in the user's units. */
    static double[] of(ProblemData data) {
        double[] unresolved = new double[data.equation().grid().mesh().cellCount()];
        Parallel.chunks(unresolved.length, GRAIN, (from, to) -> {
            DataOscillation worker = new DataOscillation(data);
            for (int cell = from; cell < to; cell++) {
                unresolved[cell] = worker.in(cell) * data.equation().measureUnit() / 2;
            }
        });
        return unresolved;
    }

    /** The L2 norm of the source that a cell's oscillation stands for, over that oscillation, in the units of the weak form. */
    public static double sourcePerError(CellGeometry geometry, Coefficients at, int degree) {
        return at.storage() * Rates.of(geometry, at, degree).passing;
    }

    private double in(int cell) {
        geometry.moveTo(cell);
        at.moveTo(geometry, geometry.centre());
        storage = at.storage() * scales.storage();
        rates = Rates.of(geometry, at, data.degree());
        double missed = data.missedSource(cell);
        for (Part part : data.ratesIn(cell)) {
            missed += part.missed() * thinning(part.radius() / scales.length());
        }
        double sum = missed * geometry.volume() * square(scales.duration() / (storage * rates.passing));
        for (int face = 0; face < 4; face++) {
            if (geometry.isOnBoundary(face) && geometry.faceTag(face) != Mesh.END) {
                double fading = at.slowestRate() + 2 * rates.smoothing;
                sum += throughFace(cell, face) * geometry.area(face) / (fading > 0 ? fading : 1);
            }
        }
        return sum;
    }

    /** The fraction of its square that a Gaussian keeps while it passes: diffusion soon widens a narrow one. */
    private double thinning(double radius) {
        double first = square(radius) + 2 * at.diffusion(0) / rates.passing;
        double second = square(radius) + 2 * at.diffusion(1) / rates.passing;
        return square(radius) / Math.sqrt(first * second);
    }

    /** The flux of the squared error. */
    private double throughFace(int cell, int face) {
        double missed = data.missedOnFace(cell, face);
        if (geometry.faceTag(face) == Mesh.START) {
            for (Part part : data.massesOn(cell, face)) {
                missed += part.missed() / square(storage);
            }
            return missed;
        }
        double inward = Math.max(0, -at.velocityThrough(geometry, face));
        Condition wall = equation.conditionOn(geometry.faceTag(face));
        return missed
                * switch (wall.kind()) {
                    case VALUE -> inward + rates.smoothing * rates.wavelength;
                    case FLUX -> 1 / (square(storage * scales.speed()) * rates.passing * rates.wavelength);
                    case OPEN, PERIODIC -> 0;
                    case INFLOW -> inward;
                    case TRANSFER -> Math.min(transfer(wall, face), rates.passing * rates.wavelength);
                };
    }

    private double transfer(Condition wall, int face) {
        return geometry.sample(wall.transfer(), geometry.faceCentre(face)) / (scales.speed() * at.retardation());
    }

    private static double square(double value) {
        return value * value;
    }
}

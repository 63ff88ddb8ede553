package org.worldtube.post.diagnosis;

import org.worldtube.fem.DiffusionTensor;
import org.worldtube.fem.Field;
import org.worldtube.fem.PointCoefficients;
import org.worldtube.fem.Problem;

/**
 * An exact solution and its fluxes through space-time at a point, by central differences. All is in the coordinates in which
 * the mesh's box is the unit cube, and NaN where a field is undefined.
 *
 * @param carrier the flux of a φ that is 1
 * @param diffusion times the storage, like the decay
 */
record ExactState(double phi, Point gradient, Point carrier, DiffusionTensor diffusion, double decay) {
    /** Rounding in φ leaves differences with noise far below this fraction of φ. */
    private static final double NOISE = 1e-3;

    /** The point is in the user's units, and the box has these sides. */
    static ExactState of(Problem region, Point point, Point sides, double step) {
        Field exact = region.exact().orElseThrow();
        PointCoefficients at = region.at(point.x(), point.y(), point.t()).orNaN();
        double m = at.storage();
        DiffusionTensor k = at.diffusion();
        return new ExactState(
                at.value(exact),
                new Point(
                        slope(exact, point, new Point(sides.x(), 0, 0), step),
                        slope(exact, point, new Point(0, sides.y(), 0), step),
                        0),
                new Point(at.velocityX(), at.velocityY(), region.isSteady() ? 0 : 1)
                        .times(m)
                        .over(sides),
                new DiffusionTensor(
                        m * k.xx() / (sides.x() * sides.x()),
                        m * k.xy() / (sides.x() * sides.y()),
                        m * k.yy() / (sides.y() * sides.y())),
                m * at.decay());
    }

    Point diffusiveFlux() {
        return new Point(
                -diffusion.xx() * gradient.x() - diffusion.xy() * gradient.y(),
                -diffusion.xy() * gradient.x() - diffusion.yy() * gradient.y(),
                0);
    }

    Point flux() {
        return diffusiveFlux().plus(phi, carrier);
    }

    double diffusionAlong(Point normal) {
        return diffusion.quadraticForm(normal.x(), normal.y());
    }

    /** The flux against which a defect is measured. */
    double size() {
        return diffusiveFlux().length() + Math.abs(phi) * (carrier.length() + NOISE * diffusion.mean());
    }

    /** The flux that the decay could take up in a layer beside a surface. */
    double uptake() {
        return Math.abs(phi) * Math.sqrt(diffusion.mean() * Math.abs(decay));
    }

    private static double slope(Field field, Point point, Point side, double step) {
        Point ahead = point.plus(step, side);
        Point behind = point.plus(-step, side);
        return (ahead.valueOf(field) - behind.valueOf(field))
                * side.length()
                / ahead.minus(behind).length();
    }
}

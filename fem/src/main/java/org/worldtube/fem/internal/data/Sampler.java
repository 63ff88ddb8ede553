package org.worldtube.fem.internal.data;

import java.util.Optional;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.mesh.Bounds;

/** Samples a field on one piece of a simplex at a time, and judges whether the samples tell all. One to a thread. */
final class Sampler {
    /** A field's range over a piece's bounding box may exceed the samples by this many spreads and hide nothing. */
    static final double RANGE_SLACK = 4;
    /** An unbounded range is searched like a peak this many times higher than the samples. */
    static final double UNBOUNDED_PEAK = 10;

    private static final double ROUNDINGS = 64;

    /** How far a field's range reaches below and above its samples; 0 if no further than their spread explains. */
    record Hidden(double below, double above) {
        static Hidden of(Optional<Range> range, double least, double greatest) {
            return range.isEmpty()
                    ? new Hidden(0, 0)
                    : new Hidden(
                            beyond(least - range.get().low(), least, greatest),
                            beyond(range.get().high() - greatest, least, greatest));
        }

        /** The same for the inside of a box: a jump on one of its sides hides nothing. */
        static Hidden inside(Field field, Bounds box, double least, double greatest) {
            Optional<Range> closed = field.range(box);
            Hidden hidden = of(closed, least, greatest);
            if (hidden.height() == 0
                    || !Double.isFinite(
                            closed.orElseThrow().high() - closed.orElseThrow().low())) {
                return hidden;
            }
            Bounds open = new Bounds(
                    inwards(box.minX(), box.maxX()),
                    inwards(box.maxX(), box.minX()),
                    inwards(box.minY(), box.maxY()),
                    inwards(box.maxY(), box.minY()),
                    inwards(box.minT(), box.maxT()),
                    inwards(box.maxT(), box.minT()));
            return of(field.range(open), least, greatest);
        }

        /** By what rounding may have moved a vertex off a jump. */
        private static double inwards(double end, double other) {
            double rounding = ROUNDINGS * Math.ulp(Math.max(Math.abs(end), Math.abs(other)));
            return end + Math.copySign(Math.min(rounding, Math.abs(other - end) / 4), other - end);
        }

        double height() {
            return Math.max(below, above);
        }

        private static double beyond(double excess, double least, double greatest) {
            if (!(excess < Double.POSITIVE_INFINITY)) {
                return UNBOUNDED_PEAK * Math.max(greatest, -least);
            }
            return Math.max(0, excess - RANGE_SLACK * (greatest - least));
        }
    }

    private final Field field;
    private final Simplices simplices;
    private final Quadrature rule;
    private final OrthonormalBasis smooth;
    private final double[] simplexCorners = new double[12];
    private final double[] corners = new double[12];
    private final double[] values;
    /** The field on the simplex that was sampled last. */
    private Field local;

    private double least;
    private double greatest;

    Sampler(Field field, Simplices simplices, Quadrature rule, OrthonormalBasis smooth) {
        this.field = field;
        local = field;
        this.simplices = simplices;
        this.rule = rule;
        this.smooth = smooth;
        values = new double[rule.size()];
    }

    /** The values at the rule's points; the next call overwrites them. */
    double[] sample(int simplex, Piece piece) {
        local = field instanceof FaceDatum datum ? datum.on(simplices, simplex) : field;
        simplices.coordinates(simplex, simplexCorners);
        for (int corner = 0; corner < simplices.corners(); corner++) {
            for (int axis = 0; axis < 3; axis++) {
                corners[3 * corner + axis] = position(simplexCorners, piece.corners()[corner], axis);
            }
        }
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < values.length; point++) {
            double[] place = rule.points()[point];
            double value =
                    local.at(position(corners, place, 0), position(corners, place, 1), position(corners, place, 2));
            values[point] = value;
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        least = low;
        greatest = high;
        return values;
    }

    /** The greatest size of a sample. */
    double magnitude() {
        return Math.max(greatest, -least);
    }

    double meanSquare() {
        return OrthonormalBasis.meanSquare(rule, values);
    }

    /** The mean square of what no low-order polynomial fits, or 0 if that is below the given fraction of the whole. */
    double roughness(double harmlessShare) {
        double whole = meanSquare();
        double rough = whole - smooth.meanSquareOfFit(values);
        return rough > harmlessShare * whole ? rough : 0;
    }

    /** How far the field may reach beyond all that the samples suggest. */
    double hiddenHeight() {
        return Hidden.inside(local, Simplices.box(corners, simplices.corners()), least, greatest)
                .height();
    }

    private static double position(double[] corners, double[] barycentric, int axis) {
        double base = corners[axis];
        return base
                + barycentric[1] * (corners[3 + axis] - base)
                + barycentric[2] * (corners[6 + axis] - base)
                + barycentric[3] * (corners[9 + axis] - base);
    }
}

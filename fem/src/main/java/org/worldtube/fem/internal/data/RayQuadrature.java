package org.worldtube.fem.internal.data;

import java.util.function.Function;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Quadrature;

/**
 * The means of non-negative functions over a simplex, by adaptive Simpson rules along rays from its centre to the points of
 * a rule on each face. A layer of width w then costs log(1/w) samples a ray, where subdivision would cost a power of 1/w.
 */
final class RayQuadrature {
    /** The rays end this far inside, since a function may be undefined on the boundary. */
    static final double END = 1 - 1e-9;

    private static final int FACE_EXACTNESS = 7;
    private static final double TOLERANCE = 3e-3;
    private static final int MAX_HALVINGS = 30;

    private final int corners;
    private final Function<double[], double[]> integrands;
    private final double[] sums;
    private final double typical;
    private double[] target = new double[4];
    private double weight;
    private double alongRay;

    private RayQuadrature(int corners, Function<double[], double[]> integrands, double[] rough) {
        this.corners = corners;
        this.integrands = integrands;
        sums = new double[rough.length];
        typical = rough[0];
    }

    /**
     * Integrates functions of the barycentric coordinates, of which the first steers the samples.
     *
     * @param rough their means by a plain rule
     */
    static double[] means(int corners, Function<double[], double[]> integrands, double[] rough) {
        RayQuadrature rays = new RayQuadrature(corners, integrands, rough);
        Quadrature onFace = Quadrature.of(corners - 1, FACE_EXACTNESS);
        for (int face = 0; face < corners; face++) {
            Quadrature ends = onFace.onFace(corners, face);
            for (int ray = 0; ray < ends.size(); ray++) {
                rays.target = ends.points()[ray];
                rays.weight = ends.weights()[ray] / corners;
                rays.alongRay = 0;
                rays.add(0, END, rays.at(0), rays.at(END / 2), rays.at(END), 0);
            }
        }
        return rays.sums;
    }

    /** Compares Simpson's rule with itself on the two halves, and takes Boole's where they agree. */
    private void add(double from, double to, double[] first, double[] middle, double[] last, int halvings) {
        double length = to - from;
        double[] left = at(from + length / 4);
        double[] right = at(to - length / 4);
        double change = length * Math.abs(first[0] - 4 * left[0] + 6 * middle[0] - 4 * right[0] + last[0]) / 12;
        if (halvings == 0 || (halvings < MAX_HALVINGS && change > TOLERANCE * (typical + alongRay))) {
            add(from, from + length / 2, first, left, middle, halvings + 1);
            add(from + length / 2, to, middle, right, last, halvings + 1);
            return;
        }
        for (int k = 0; k < sums.length; k++) {
            double part = length * (7 * (first[k] + last[k]) + 32 * (left[k] + right[k]) + 12 * middle[k]) / 90;
            sums[k] += weight * part;
            alongRay += k == 0 ? part : 0;
        }
    }

    /** The integrands at a fraction of the ray, times the measure of the cone there. */
    private double[] at(double fraction) {
        double[] values = integrands.apply(towards(corners, target, fraction));
        Dense.scale((corners - 1) * Math.pow(fraction, corners - 2), values, values);
        return values;
    }

    /** The point at a fraction of the way from the centre to another. */
    static double[] towards(int corners, double[] target, double fraction) {
        double[] point = new double[4];
        for (int corner = 0; corner < corners; corner++) {
            point[corner] = (1 - fraction) / corners + fraction * target[corner];
        }
        return point;
    }
}

package org.worldtube.natives.tetgen;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import org.locationtech.jts.math.Vector3D;
import org.worldtube.mesh.internal.MeshArrays;

/** Tells whether points lie in one plane. TetGen takes that on trust, and would mesh another shape. */
final class Flatness {
    /** Files often hold only six digits. */
    private static final double SLACK = 1e-4;

    private Flatness() {}

    /** Measures each corner's height over a large triangle of corners, against that triangle's length. */
    static boolean isFlat(double[] points, int[] corners) {
        if (corners.length < 4) {
            return true;
        }
        int a = corners[0];
        int b = best(corners, corner -> between(points, a, corner).length());
        Vector3D side = between(points, a, b);
        IntToDoubleFunction offLine = corner -> between(points, a, corner)
                .subtract(side.divide(side.dot(side) / side.dot(between(points, a, corner))))
                .length();
        int c = best(corners, offLine);
        double allowed = SLACK * side.dot(side) * offLine.applyAsDouble(c) / 6;
        return Arrays.stream(corners)
                .noneMatch(corner ->
                        Math.abs(MeshArrays.signedVolume(points, new int[] {a, b, c, corner}, 0)) > allowed);
    }

    private static int best(int[] corners, IntToDoubleFunction score) {
        return Arrays.stream(corners)
                .boxed()
                .max(Comparator.comparingDouble(score::applyAsDouble))
                .orElseThrow();
    }

    private static Vector3D between(double[] points, int from, int to) {
        return new Vector3D(
                points[3 * to] - points[3 * from],
                points[3 * to + 1] - points[3 * from + 1],
                points[3 * to + 2] - points[3 * from + 2]);
    }
}

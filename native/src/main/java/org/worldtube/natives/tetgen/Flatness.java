package org.worldtube.natives.tetgen;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.geometry.Vector3;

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
        int b = best(corners, corner -> Vector3.between(points, a, corner).norm());
        Vector3 side = Vector3.between(points, a, b);
        IntToDoubleFunction twiceArea =
                corner -> side.cross(Vector3.between(points, a, corner)).norm();
        int c = best(corners, twiceArea);
        double allowed = SLACK * side.norm() * twiceArea.applyAsDouble(c) / 6;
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
}

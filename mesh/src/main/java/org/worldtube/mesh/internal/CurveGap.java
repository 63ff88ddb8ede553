package org.worldtube.mesh.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * A face of a wall or of an interface between regions, and how far the curve that it stands for lies beyond it.
 *
 * @param face 4 × cell + the corner opposite; an interface has one from each side
 * @param centre its x, y and t
 * @param normal its outward unit normal in x and y
 * @param area its length times its duration
 * @param distance the mean over the face, along the normal
 */
public record CurveGap(int face, double[] centre, double[] normal, double area, double distance) {
    /** Those of a bent mesh whose distance is not 0. */
    public static List<CurveGap> of(MeshArrays bent, Bending bending) {
        int[] twins = new CellWalk(bent).twins();
        List<CurveGap> gaps = new ArrayList<>();
        for (int face = 0; face < twins.length; face++) {
            if (twins[face] == CellWalk.NONE
                    ? bent.faceTags()[face] >= 0
                    : bent.regions()[face / 4] != bent.regions()[twins[face] / 4]) {
                CurveGap gap = at(face, bent, bending);
                if (gap.distance != 0 && gap.area > 0) {
                    gaps.add(gap);
                }
            }
        }
        return gaps;
    }

    /** The middles of a triangle's edges integrate a parabola exactly. */
    private static CurveGap at(int face, MeshArrays bent, Bending bending) {
        double[] points = bent.coordinates();
        double[] straight = bending.straight();
        double[] centre = new double[3];
        double[] gap = new double[2];
        double[] normal = new double[2];
        int origin = 3 * bent.cells()[face ^ 1];
        for (int step = 1; step < 4; step++) {
            int a = 3 * bent.cells()[face ^ step];
            int b = 3 * bent.cells()[face ^ (step % 3 + 1)];
            double[] shift = bending.map()
                    .displacement((straight[a] + straight[b]) / 2, (straight[a + 1] + straight[b + 1]) / 2);
            centre[2] += points[a + 2] / 3;
            for (int axis = 0; axis < 2; axis++) {
                double made = (points[a + axis] - straight[a + axis]) + (points[b + axis] - straight[b + axis]);
                gap[axis] += (shift[axis] - made / 2) / 3;
                centre[axis] += points[a + axis] / 3;
            }
            double timeA = points[a + 2] - points[origin + 2];
            double timeB = points[b + 2] - points[origin + 2];
            normal[0] += (points[a + 1] - points[origin + 1]) * timeB - (points[b + 1] - points[origin + 1]) * timeA;
            normal[1] -= (points[a] - points[origin]) * timeB - (points[b] - points[origin]) * timeA;
        }
        double length = Math.hypot(normal[0], normal[1]);
        normal[0] /= length;
        normal[1] /= length;
        return new CurveGap(face, centre, normal, length / 2, gap[0] * normal[0] + gap[1] * normal[1]);
    }
}

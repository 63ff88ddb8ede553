package org.worldtube.post.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/**
 * A face of a cell.
 *
 * @param normal points out of the cell, and is as long as the face is large
 */
record Face(int cell, int opposite, Point a, Point b, Point c, Point normal) {
    /** Radon's rule, which is exact to degree 5: the centre, and two triples of points on the medians. */
    private static final double CENTRE_WEIGHT = 9.0 / 40;

    private static final double ROOT = Math.sqrt(15);

    /** A point of the quadrature rule, with its fraction of the face. */
    record Sample(Point point, double share) {}

    static Face of(Mesh mesh, int cell, int opposite) {
        Point a = Point.corner(mesh, cell, opposite ^ 1);
        Point b = Point.corner(mesh, cell, opposite ^ 2);
        Point c = Point.corner(mesh, cell, opposite ^ 3);
        Point normal = b.minus(a).cross(c.minus(a));
        double inward = normal.dot(Point.corner(mesh, cell, opposite).minus(a));
        return new Face(cell, opposite, a, b, c, normal.times(inward > 0 ? -0.5 : 0.5));
    }

    /** All faces with this tag. */
    static List<Face> tagged(Mesh mesh, int tag) {
        List<Face> faces = new ArrayList<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int corner = 0; corner < 4; corner++) {
                if (mesh.faceTag(cell, corner) == tag) {
                    faces.add(of(mesh, cell, corner));
                }
            }
        }
        return faces;
    }

    List<Sample> samples() {
        List<Sample> samples = new ArrayList<>(List.of(new Sample(at(1.0 / 3, 1.0 / 3), CENTRE_WEIGHT)));
        for (int sign = -1; sign <= 1; sign += 2) {
            double twice = (6 + sign * ROOT) / 21;
            double share = (155 + sign * ROOT) / 1200;
            samples.add(new Sample(at(twice, twice), share));
            samples.add(new Sample(at(twice, 1 - 2 * twice), share));
            samples.add(new Sample(at(1 - 2 * twice, twice), share));
        }
        return samples;
    }

    Point random(SplittableRandom random) {
        double fromA = Math.sqrt(random.nextDouble());
        double towardsC = random.nextDouble();
        return at(fromA * (1 - towardsC), fromA * towardsC);
    }

    /** The length of the face in space times its duration. */
    double wallMeasure() {
        return Math.hypot(normal.x(), normal.y());
    }

    Bounds box() {
        return new Bounds(
                Math.min(a.x(), Math.min(b.x(), c.x())),
                Math.max(a.x(), Math.max(b.x(), c.x())),
                Math.min(a.y(), Math.min(b.y(), c.y())),
                Math.max(a.y(), Math.max(b.y(), c.y())),
                Math.min(a.t(), Math.min(b.t(), c.t())),
                Math.max(a.t(), Math.max(b.t(), c.t())));
    }

    /** A coordinate that all corners share stays exact. */
    private Point at(double towardsB, double towardsC) {
        return a.plus(towardsB, b.minus(a)).plus(towardsC, c.minus(a));
    }
}

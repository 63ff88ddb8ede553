package org.worldtube.mesh.internal.remesh;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.worldtube.mesh.internal.geometry.Vector3;

/** The volume that a cell loses when its mesh is snapped to curved edges. Each {@link WorkMesh} has its own. */
final class BentVolumes {
    /** A cell that keeps this fraction of its volume loses no quality. */
    private static final double HARMLESS = 0.5;

    private final WorkMesh mesh;
    private final UnaryOperator<double[]> placing;
    /** For each vertex, where it last was in the polygon, and where that is placed. */
    private double[][] known = new double[0][];

    private double[][] placed = new double[0][];

    BentVolumes(WorkMesh mesh, UnaryOperator<double[]> placing) {
        this.mesh = mesh;
        this.placing = placing;
    }

    /** The fraction of its quality that a cell keeps; 0 if bending inverts it. A triangle has NONE for {@code d}. */
    double factor(int a, int b, int c, int d) {
        Vector3 up = Vector3.ALONG_T;
        double straight = mesh.edge(a, b).dot(mesh.edge(a, c).cross(d == WorkMesh.NONE ? up : mesh.edge(a, d)));
        double bent = edge(a, b).dot(edge(a, c).cross(d == WorkMesh.NONE ? up : edge(a, d)));
        return bent > 0 && straight > 0 ? Math.min(1, bent / (HARMLESS * straight)) : 0;
    }

    private Vector3 edge(int from, int to) {
        double[] start = place(from);
        double[] end = place(to);
        return new Vector3(end[0] - start[0], end[1] - start[1], end[2] - start[2]);
    }

    private double[] place(int vertex) {
        if (vertex >= known.length) {
            known = Arrays.copyOf(known, 2 * vertex + 1);
            placed = Arrays.copyOf(placed, known.length);
        }
        if (known[vertex] == null || !Arrays.equals(known[vertex], 0, 3, mesh.points, 3 * vertex, 3 * vertex + 3)) {
            known[vertex] = Arrays.copyOfRange(mesh.points, 3 * vertex, 3 * vertex + 3);
            placed[vertex] = placing.apply(known[vertex]);
        }
        return placed[vertex];
    }
}

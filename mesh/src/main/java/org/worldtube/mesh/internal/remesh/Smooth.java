package org.worldtube.mesh.internal.remesh;

import static org.worldtube.mesh.internal.remesh.WorkMesh.NONE;

import java.util.Arrays;
import org.worldtube.mesh.internal.geometry.Vector3;

/** Moves a vertex, within its facet or along its ridge, so as to lower the sum of 1 / quality over its ball. */
final class Smooth {
    private static final double[][] AXES = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    /** A shorter step in the metric is not worth its cost. */
    private static final double MIN_STEP = 0.04;

    private static final double LONGEST_STEP = 0.4;
    private static final int TRIES = 2;

    private final WorkMesh mesh;
    private final Facets facets;
    private final BackgroundMetric.Reader background;
    private final Star star;
    private final Shell shell;
    private final double[][] tangents = new double[3][3];
    private final double[] pull = new double[3];
    private final double[] push = new double[3];
    private final double[] step = new double[3];
    private final double[] lowered = new double[3];

    Smooth(WorkMesh mesh, Facets facets, BackgroundMetric.Reader background) {
        this.mesh = mesh;
        this.facets = facets;
        this.background = background;
        star = new Star(mesh);
        shell = new Shell(mesh);
    }

    void attempt(int vertex) {
        double length = findStep(vertex);
        if (!(length > MIN_STEP)) {
            return;
        }
        int trial = mesh.addVertex(mesh, vertex);
        double fraction = Math.min(1, LONGEST_STEP / length);
        boolean better = false;
        for (int attempt = 0; attempt < TRIES && !better; attempt++, fraction /= 3) {
            for (int axis = 0; axis < 3; axis++) {
                mesh.points[3 * trial + axis] = mesh.points[3 * vertex + axis] + fraction * step[axis];
            }
            better = improves(vertex, trial);
        }
        if (better) {
            System.arraycopy(mesh.points, 3 * trial, mesh.points, 3 * vertex, 3);
            background.update(mesh, vertex);
            mesh.refresh(vertex);
        }
        mesh.vertexCount--;
    }

    private boolean improves(int vertex, int trial) {
        double gain = 0;
        for (int slot = mesh.firstSlot[vertex]; slot != NONE; slot = mesh.nextSlot[slot]) {
            double quality = Quality.with(mesh, slot, trial);
            if (!Quality.isValid(quality, 0)) {
                return false;
            }
            gain += 1 / mesh.qualities[slot >> 2] - 1 / quality;
        }
        return gain > 0;
    }

    /**
     * In d dimensions 1 / quality goes as S^(d/2) / V, for the volume V and the sum S of squared edges. The gradient of
     * S pulls the vertex towards its neighbours, and that of V pushes it from the faces opposite. This takes Newton's
     * step with the Hessian of S alone, a multiple of the metric, and returns its length.
     */
    private double findStep(int vertex) {
        Arrays.fill(pull, 0);
        Arrays.fill(push, 0);
        double stiffness = 0;
        for (int slot = mesh.firstSlot[vertex]; slot != NONE; slot = mesh.nextSlot[slot]) {
            stiffness += addForces(slot);
        }
        lower(vertex, pull);
        for (int axis = 0; axis < 3; axis++) {
            push[axis] = (push[axis] + lowered[axis]) / stiffness;
        }
        Arrays.fill(step, 0);
        int count = findTangents(vertex);
        for (int k = 0; k < count; k++) {
            double[] tangent = tangents[k];
            lower(vertex, tangent);
            double square = dot(lowered, tangent);
            add(step, dot(push, tangent) / square, tangent);
            for (int later = k + 1; later < count; later++) {
                add(tangents[later], -dot(lowered, tangents[later]) / square, tangent);
            }
        }
        return Math.sqrt(dot(step, push));
    }

    /** Adds one cell's forces on the vertex at a slot, and returns the cell's stiffness. */
    private double addForces(int slot) {
        boolean solid = mesh.corners == 4;
        int a = mesh.vertices[slot];
        int b = mesh.vertices[solid ? slot ^ 1 : (slot & ~3) + ((slot & 3) + 1) % 3];
        int c = mesh.vertices[solid ? slot ^ 2 : (slot & ~3) + ((slot & 3) + 2) % 3];
        int d = solid ? mesh.vertices[slot ^ 3] : a;
        Vector3 u = mesh.edge(a, b);
        Vector3 v = mesh.edge(a, c);
        Vector3 w = mesh.edge(a, d);
        Vector3 s = u.plus(v).plus(w);
        double squares = mesh.corners * (mesh.square(a, u) + mesh.square(a, v) + mesh.square(a, w)) - mesh.square(a, s);
        // A triangle's edge is taken as an upright face.
        Vector3 n = v.minus(u)
                .cross(new Vector3(solid ? w.x() - u.x() : 0, solid ? w.y() - u.y() : 0, solid ? w.t() - u.t() : 1));
        double weight = 1 / mesh.qualities[slot >> 2];
        double pushing = -weight / n.dot(u);
        double pulling = weight * (mesh.corners - 1) / squares;
        push[0] += pushing * n.x();
        push[1] += pushing * n.y();
        push[2] += pushing * n.t();
        pull[0] += pulling * s.x();
        pull[1] += pulling * s.y();
        pull[2] += pulling * s.t();
        return pulling * (mesh.corners - 1);
    }

    /** Finds a basis of the directions in which the vertex may move. A coordinate that is constant on its facet is 0 in all. */
    private int findTangents(int vertex) {
        int count = mesh.corners - 1 - mesh.kinds[vertex];
        if (mesh.kinds[vertex] == WorkMesh.FREE) {
            for (int k = 0; k < count; k++) {
                System.arraycopy(AXES[k], 0, tangents[k], 0, 3);
            }
            return count;
        }
        star.gather(vertex);
        int end = NONE;
        for (int index = 0; index < star.size; index++) {
            int neighbour = star.neighbours[index];
            if (mesh.kinds[neighbour] < mesh.kinds[vertex]) {
                continue;
            }
            shell.gather(vertex, neighbour);
            if (shell.kind != mesh.kinds[vertex]) {
                continue;
            }
            if (count == 2) {
                facets.tangents(shell.facet, tangents);
                return count;
            }
            if (end != NONE) {
                for (int axis = 0; axis < 3; axis++) {
                    tangents[0][axis] = mesh.points[3 * neighbour + axis] - mesh.points[3 * end + axis];
                }
                return count;
            }
            end = neighbour;
        }
        return 0;
    }

    /** Multiplies a vector by the metric of a vertex. */
    private void lower(int vertex, double[] vector) {
        for (int row = 0; row < 3; row++) {
            lowered[row] = 0;
            for (int column = 0; column < 3; column++) {
                lowered[row] += mesh.metrics[Tensors.SIZE * vertex + Tensors.entry(row, column)] * vector[column];
            }
        }
    }

    private static double dot(double[] u, double[] v) {
        return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
    }

    private static void add(double[] sum, double factor, double[] vector) {
        for (int axis = 0; axis < 3; axis++) {
            sum[axis] += factor * vector[axis];
        }
    }
}

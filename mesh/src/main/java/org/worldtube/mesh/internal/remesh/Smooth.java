package org.worldtube.mesh.internal.remesh;

import static org.worldtube.mesh.internal.remesh.WorkMesh.NONE;

import java.util.Arrays;
import org.worldtube.mesh.internal.geometry.Vector3;

/** Moves a vertex, within its facet or along its ridge, so as to lower the sum of 1 / quality over its ball. */
final class Smooth {
    private static final Vector3[] AXES = {new Vector3(1, 0, 0), new Vector3(0, 1, 0), Vector3.ALONG_T};
    /** A shorter step in the metric is not worth its cost. */
    private static final double MIN_STEP = 0.04;

    private static final double LONGEST_STEP = 0.4;
    private static final int TRIES = 2;

    private final WorkMesh mesh;
    private final Facets facets;
    private final BackgroundMetric.Reader background;
    private final Star star;
    private final Shell shell;
    private final double[] pull = new double[3];
    private final double[] push = new double[3];
    private double[] step = {};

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
        Vector3 pulled = lower(vertex, new Vector3(pull[0], pull[1], pull[2]));
        Vector3 force = new Vector3(
                (push[0] + pulled.x()) / stiffness,
                (push[1] + pulled.y()) / stiffness,
                (push[2] + pulled.t()) / stiffness);
        Vector3 sum = new Vector3(0, 0, 0);
        Vector3[] tangents = tangents(vertex);
        for (int k = 0; k < tangents.length; k++) {
            Vector3 lowered = lower(vertex, tangents[k]);
            double square = lowered.dot(tangents[k]);
            sum = sum.plus(tangents[k].times(force.dot(tangents[k]) / square));
            for (int later = k + 1; later < tangents.length; later++) {
                tangents[later] = tangents[later].minus(tangents[k].times(lowered.dot(tangents[later]) / square));
            }
        }
        step = sum.toArray();
        return Math.sqrt(sum.dot(force));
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

    /** A basis of the directions in which the vertex may move. A coordinate that is constant on its facet is 0 in all. */
    private Vector3[] tangents(int vertex) {
        int count = mesh.corners - 1 - mesh.kinds[vertex];
        if (mesh.kinds[vertex] == WorkMesh.FREE) {
            return Arrays.copyOf(AXES, count);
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
                return facets.tangents(shell.facet);
            }
            if (end != NONE) {
                return new Vector3[] {mesh.edge(end, neighbour)};
            }
            end = neighbour;
        }
        return new Vector3[0];
    }

    /** Multiplies a vector by the metric of a vertex. */
    private Vector3 lower(int vertex, Vector3 vector) {
        double[] m = mesh.metrics;
        int at = Tensors.SIZE * vertex;
        return new Vector3(
                vector.dot(new Vector3(m[at], m[at + 1], m[at + 2])),
                vector.dot(new Vector3(m[at + 1], m[at + 3], m[at + 4])),
                vector.dot(new Vector3(m[at + 2], m[at + 4], m[at + 5])));
    }
}

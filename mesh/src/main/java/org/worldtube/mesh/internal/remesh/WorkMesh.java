package org.worldtube.mesh.internal.remesh;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.internal.CellWalk;
import org.worldtube.mesh.internal.geometry.Vector3;

/**
 * Triangles or tetrahedra that can be edited, with a metric at each vertex.
 *
 * <p>A corner of a cell is a <i>slot</i>, numbered 4 × cell + corner; it also stands for the face opposite. The slots
 * at one vertex, its <i>ball</i>, form a linked list.
 */
final class WorkMesh {
    static final int NONE = CellWalk.NONE;

    /** A vertex that may move anywhere. */
    static final byte FREE = 0;
    /** A vertex inside one of the {@link Facets}, which it must not leave. */
    static final byte ON_FACET = 1;
    /** A vertex on a straight line where facets meet. */
    static final byte ON_RIDGE = 2;
    /** A corner of the domain. */
    static final byte FIXED = 3;
    /** A vertex that another part of the mesh has too, so that its ball is not all here. */
    static final byte SHARED = 4;

    /** 3 or 4. */
    final int corners;
    /** Where a point goes when the finished mesh is bent to its curves, if it has any. */
    final @Nullable UnaryOperator<double[]> placing;

    final @Nullable BentVolumes bentVolumes;

    int vertexCount;
    double[] points = {};
    double[] metrics = {};
    byte[] kinds = {};
    /** For each vertex, the cell of the {@link BackgroundMetric} that holds it. */
    int[] homes = {};
    /** For each vertex, the last sweep that changed its ball. */
    int[] changedIn = {};
    /** For each vertex, a slot of its ball, or NONE if it has been removed. */
    int[] firstSlot = {};

    /** It counts removed cells too, whose first vertex is NONE. */
    int cellCount;

    int[] vertices = {};
    /** For each slot, the facet that its face lies in, or NONE. */
    int[] facets = {};

    int[] nextSlot = {};
    int[] regions = {};
    double[] qualities = {};
    /** The number of the sweep that is under way. */
    int sweep;

    private int[] previousSlot = {};
    /** The last removed cell. Its entry in {@link #regions} names the one before. */
    private int vacantCell = NONE;

    WorkMesh(int corners, int vertexRoom, int cellRoom, @Nullable UnaryOperator<double[]> placing) {
        this.corners = corners;
        this.placing = placing;
        bentVolumes = placing == null ? null : new BentVolumes(this, placing);
        growVertices(vertexRoom);
        growCells(cellRoom);
    }

    /** Adds a vertex that is in no cell yet. */
    int addVertex() {
        if (vertexCount == kinds.length) {
            growVertices(2 * vertexCount + 1);
        }
        firstSlot[vertexCount] = NONE;
        return vertexCount++;
    }

    /** Adds a copy of a vertex, of this mesh or another. */
    int addVertex(WorkMesh source, int original) {
        int vertex = addVertex();
        System.arraycopy(source.points, 3 * original, points, 3 * vertex, 3);
        System.arraycopy(source.metrics, Tensors.SIZE * original, metrics, Tensors.SIZE * vertex, Tensors.SIZE);
        kinds[vertex] = source.kinds[original];
        homes[vertex] = source.homes[original];
        changedIn[vertex] = source.changedIn[original];
        return vertex;
    }

    /** Adds a cell whose slots must then be {@linkplain #attach attached}. */
    int addCell(int region) {
        int cell = vacantCell;
        if (cell != NONE) {
            vacantCell = regions[cell];
        } else {
            if (cellCount == regions.length) {
                growCells(2 * cellCount + 1);
            }
            cell = cellCount++;
        }
        regions[cell] = region;
        vertices[4 * cell + 3] = NONE;
        return cell;
    }

    void removeCell(int cell) {
        for (int slot = 4 * cell; slot < 4 * cell + corners; slot++) {
            detach(slot);
        }
        vertices[4 * cell] = NONE;
        regions[cell] = vacantCell;
        vacantCell = cell;
    }

    Vector3 edge(int from, int to) {
        return Vector3.between(points, from, to);
    }

    /** The squared length of a vector in the metric of a vertex. */
    double square(int vertex, Vector3 vector) {
        return Tensors.form(metrics, Tensors.SIZE * vertex, vector.x(), vector.y(), vector.t());
    }

    boolean hasCell(int cell) {
        return vertices[4 * cell] != NONE;
    }

    void attach(int slot, int vertex) {
        int next = firstSlot[vertex];
        vertices[slot] = vertex;
        nextSlot[slot] = next;
        previousSlot[slot] = NONE;
        if (next != NONE) {
            previousSlot[next] = slot;
        }
        firstSlot[vertex] = slot;
    }

    /** Puts another vertex at a corner. */
    void replace(int slot, int vertex) {
        detach(slot);
        attach(slot, vertex);
    }

    /** The slot of a vertex in a cell, or NONE. */
    int slotOf(int cell, int vertex) {
        int slot = 4 * cell;
        if (vertices[slot] == vertex) {
            return slot;
        }
        if (vertices[slot + 1] == vertex) {
            return slot + 1;
        }
        return vertices[slot + 2] == vertex ? slot + 2 : vertices[slot + 3] == vertex ? slot + 3 : NONE;
    }

    /** The slot across the face of a slot, or NONE. The face's vertex {@code pivot} must have its whole ball. */
    int twin(int slot, int pivot) {
        int cell = slot >> 2;
        for (int at = firstSlot[pivot]; at != NONE; at = nextSlot[at]) {
            int strangers = 0;
            int stranger = NONE;
            for (int other = at & ~3; other < (at & ~3) + corners && strangers < 2; other++) {
                if (other != at && (vertices[other] == vertices[slot] || slotOf(cell, vertices[other]) == NONE)) {
                    strangers++;
                    stranger = other;
                }
            }
            if (strangers == 1 && at >> 2 != cell) {
                return stranger;
            }
        }
        return NONE;
    }

    /** Whether the ball of a vertex changed in this sweep or the last, so that operators may find work there. */
    boolean isActive(int vertex) {
        return changedIn[vertex] >= sweep - 1;
    }

    /** Measures the cells around a vertex anew, and makes their vertices active. */
    void refresh(int vertex) {
        for (int slot = firstSlot[vertex]; slot != NONE; slot = nextSlot[slot]) {
            refreshCell(slot >> 2);
        }
    }

    void refreshCell(int cell) {
        qualities[cell] = Quality.with(this, 4 * cell, vertices[4 * cell]);
        for (int slot = 4 * cell; slot < 4 * cell + corners; slot++) {
            changedIn[vertices[slot]] = sweep;
        }
    }

    private void detach(int slot) {
        int next = nextSlot[slot];
        int previous = previousSlot[slot];
        if (next != NONE) {
            previousSlot[next] = previous;
        }
        if (previous == NONE) {
            firstSlot[vertices[slot]] = next;
        } else {
            nextSlot[previous] = next;
        }
    }

    private void growVertices(int room) {
        points = Arrays.copyOf(points, 3 * room);
        metrics = Arrays.copyOf(metrics, Tensors.SIZE * room);
        kinds = Arrays.copyOf(kinds, room);
        homes = Arrays.copyOf(homes, room);
        changedIn = Arrays.copyOf(changedIn, room);
        firstSlot = Arrays.copyOf(firstSlot, room);
    }

    private void growCells(int room) {
        vertices = Arrays.copyOf(vertices, 4 * room);
        facets = Arrays.copyOf(facets, 4 * room);
        nextSlot = Arrays.copyOf(nextSlot, 4 * room);
        previousSlot = Arrays.copyOf(previousSlot, 4 * room);
        regions = Arrays.copyOf(regions, room);
        qualities = Arrays.copyOf(qualities, room);
    }
}

package org.worldtube.mesh.internal.remesh;

import static org.worldtube.mesh.internal.remesh.WorkMesh.NONE;

import java.util.Arrays;
import org.worldtube.mesh.internal.geometry.Ints;

/**
 * A mesh cut into parts of equal size, which threads can edit apart. Each part is grown from vertex to vertex, so it is
 * compact in the metric however its cells are stretched. Vertices between parts stay as they are.
 */
final class MeshPartition {
    private static final int SEVERAL = -2;

    private final WorkMesh whole;
    /** The cells, part after part. */
    private final int[] order;
    /** Where each part starts in the order, and where the last ends. */
    private final int[] starts;
    /** For each vertex, its part, or SEVERAL. */
    private final int[] owners;

    private final WorkMesh[] parts;
    /** For each part, the numbers that its first vertices have in the whole. */
    private final int[][] origins;

    /** Cuts a mesh that has no removed cells, starting from the vertex {@code seed}. */
    MeshPartition(WorkMesh whole, int count, int seed) {
        this.whole = whole;
        order = new int[whole.cellCount];
        starts = new int[count + 1];
        owners = new int[whole.vertexCount];
        parts = new WorkMesh[count];
        origins = new int[count][];
        Arrays.fill(owners, NONE);
        grow(seed);
    }

    /** Copies a part into a mesh of its own, which {@link #joined} reads back. */
    WorkMesh extract(int index) {
        int cells = starts[index + 1] - starts[index];
        WorkMesh part = new WorkMesh(whole.corners, cells / 2, 2 * cells, whole.placing);
        part.sweep = whole.sweep;
        int[] numbers = new int[whole.vertexCount];
        Arrays.fill(numbers, NONE);
        int[] origin = new int[Math.min(whole.vertexCount, whole.corners * cells)];
        for (int place = starts[index]; place < starts[index + 1]; place++) {
            copyCell(whole, order[place], part, numbers);
        }
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            if (numbers[vertex] != NONE) {
                origin[numbers[vertex]] = vertex;
                if (owners[vertex] == SEVERAL) {
                    part.kinds[numbers[vertex]] = WorkMesh.SHARED;
                }
            }
        }
        parts[index] = part;
        origins[index] = origin;
        return part;
    }

    /** The extracted parts as one mesh, without what was removed from them. */
    WorkMesh joined() {
        int vertexRoom = 0;
        int cellRoom = 0;
        for (WorkMesh part : parts) {
            vertexRoom += part.vertexCount;
            cellRoom += part.cellCount;
        }
        WorkMesh joined = new WorkMesh(whole.corners, vertexRoom, cellRoom, whole.placing);
        joined.sweep = parts[0].sweep;
        int[] shared = new int[whole.vertexCount];
        Arrays.fill(shared, NONE);
        for (int index = 0; index < parts.length; index++) {
            join(parts[index], origins[index], joined, shared);
        }
        return joined;
    }

    private void join(WorkMesh part, int[] origin, WorkMesh joined, int[] shared) {
        int[] numbers = new int[part.vertexCount];
        Arrays.fill(numbers, NONE);
        for (int vertex = 0; vertex < part.vertexCount; vertex++) {
            if (part.kinds[vertex] == WorkMesh.SHARED) {
                int original = origin[vertex];
                if (shared[original] == NONE) {
                    shared[original] = joined.addVertex(whole, original);
                }
                numbers[vertex] = shared[original];
                // Operators skip a shared vertex, so it stays active for the next pass.
                if (whole.changedIn[original] >= whole.sweep || part.changedIn[vertex] > whole.sweep) {
                    joined.changedIn[numbers[vertex]] = joined.sweep;
                }
            }
        }
        for (int cell = 0; cell < part.cellCount; cell++) {
            if (part.hasCell(cell)) {
                copyCell(part, cell, joined, numbers);
            }
        }
    }

    /** Copies a cell, and those of its vertices that have no number in the target yet. */
    private static void copyCell(WorkMesh source, int cell, WorkMesh target, int[] numbers) {
        int copy = target.addCell(source.regions[cell]);
        target.qualities[copy] = source.qualities[cell];
        for (int corner = 0; corner < source.corners; corner++) {
            int vertex = source.vertices[4 * cell + corner];
            if (numbers[vertex] == NONE) {
                numbers[vertex] = target.addVertex(source, vertex);
            }
            target.attach(4 * copy + corner, numbers[vertex]);
            target.facets[4 * copy + corner] = source.facets[4 * cell + corner];
        }
    }

    /** Fills each part by a breadth-first search, which starts at the oldest vertex that has cells left. */
    private void grow(int seed) {
        boolean[] taken = new boolean[order.length];
        int[] queuedFor = new int[owners.length];
        Arrays.fill(queuedFor, NONE);
        int size = 0;
        int scanned = 0;
        int spare = seed;
        for (int part = 0; part < parts.length; part++) {
            int end = (int) ((long) order.length * (part + 1) / parts.length);
            Ints queue = new Ints();
            int head = 0;
            while (size < end) {
                while (head == queue.size()) {
                    int vertex = scanned < whole.corners * size
                            ? whole.vertices[4 * order[scanned / whole.corners] + scanned++ % whole.corners]
                            : spare++ % owners.length;
                    if (queuedFor[vertex] != part) {
                        queuedFor[vertex] = part;
                        queue.add(vertex);
                    }
                }
                for (int slot = whole.firstSlot[queue.get(head++)]; slot != NONE; slot = whole.nextSlot[slot]) {
                    if (!taken[slot >> 2]) {
                        taken[slot >> 2] = true;
                        order[size++] = slot >> 2;
                        claim(slot >> 2, part, queuedFor, queue);
                    }
                }
            }
            starts[part + 1] = size;
        }
    }

    /** Notes that a cell's vertices are in a part, and queues the new ones. */
    private void claim(int cell, int part, int[] queuedFor, Ints queue) {
        for (int slot = 4 * cell; slot < 4 * cell + whole.corners; slot++) {
            int vertex = whole.vertices[slot];
            owners[vertex] = owners[vertex] == NONE || owners[vertex] == part ? part : SEVERAL;
            if (queuedFor[vertex] != part) {
                queuedFor[vertex] = part;
                queue.add(vertex);
            }
        }
    }
}

package org.worldtube.fem.internal.space;

import java.util.Arrays;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/**
 * Finds which nodes of neighbouring cells are the same. A node of degree d is the mean of d vertices, with repeats;
 * the lowest of them owns it, so each vertex tells its own nodes apart by looking at its own cells alone.
 */
final class NodeNumbering {
    private static final int GRAIN = 512;
    /** 2³² over the golden ratio, for Knuth's multiplicative hashing. */
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    private final DofMap vertices;
    private final LagrangeElement element;
    private final int[] dofs;
    private final int[] owners;
    private final int[] firstOwned;

    private NodeNumbering(Mesh mesh, LagrangeElement element) {
        this.element = element;
        vertices = DofMap.of(mesh.vertexCount(), 4, mesh.arrays().cells());
        dofs = new int[Math.multiplyExact(mesh.cellCount(), element.size())];
        owners = new int[dofs.length];
        firstOwned = new int[mesh.vertexCount() + 1];
    }

    /** The nodes of each cell, numbered in {@link SweepOrder}. */
    static DofMap number(Mesh mesh, LagrangeElement element) {
        NodeNumbering numbering = new NodeNumbering(mesh, element);
        Parallel.chunks(mesh.vertexCount(), GRAIN, (from, to) -> {
            Owner owner = numbering.new Owner();
            for (int vertex = from; vertex < to; vertex++) {
                numbering.firstOwned[vertex + 1] = owner.numberNodesOf(vertex);
            }
        });
        int[] dofs = numbering.dofs;
        int[] firstOwned = numbering.firstOwned;
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            firstOwned[vertex + 1] += firstOwned[vertex];
        }
        int[] places = new int[firstOwned[mesh.vertexCount()]];
        for (int place = 0; place < dofs.length; place++) {
            dofs[place] += firstOwned[numbering.owners[place]];
            places[dofs[place]] = place;
        }
        int[] ranks = SweepOrder.ranks(mesh, element, places);
        Parallel.chunks(dofs.length, GRAIN * GRAIN, (from, to) -> {
            for (int place = from; place < to; place++) {
                dofs[place] = ranks[dofs[place]];
            }
        });
        return DofMap.of(places.length, element.size(), dofs);
    }

    /** A hash table of one vertex's nodes: each slot holds a node's vertices and then its number. */
    private final class Owner {
        private final int[] ascending = new int[4];
        private final int[] key = new int[element.degree()];
        private final int slotSize = key.length + 1;
        private int[] slots = new int[0];
        private int count;

        int numberNodesOf(int vertex) {
            boolean isApex = element.corners() == 3 && vertex == vertices.dofs()[3];
            if (isApex) {
                return 0;
            }
            if (element.degree() == 1) {
                // The one node is the vertex, and has the number 0.
                for (int use = vertices.starts()[vertex]; use < vertices.starts()[vertex + 1]; use++) {
                    owners[vertices.uses()[use] / 4 * element.size() + vertices.uses()[use] % 4] = vertex;
                }
                return Math.min(1, vertices.starts()[vertex + 1] - vertices.starts()[vertex]);
            }
            int most = (vertices.starts()[vertex + 1] - vertices.starts()[vertex]) * element.size();
            if (slots.length < slotSize * most) {
                slots = new int[2 * slotSize * Integer.highestOneBit(most)];
                Arrays.fill(slots, -1);
            }
            count = 0;
            for (int use = vertices.starts()[vertex]; use < vertices.starts()[vertex + 1]; use++) {
                numberNodesIn(vertices.uses()[use] / 4, vertices.uses()[use] % 4);
            }
            return count;
        }

        private void numberNodesIn(int cell, int ownCorner) {
            int[] corners = vertices.dofs();
            int lower = 0;
            for (int corner = 0; corner < 4; corner++) {
                int rank = 0;
                for (int other = 0; other < 4; other++) {
                    rank += (corners[4 * cell + other] - corners[4 * cell + corner]) >>> 31;
                }
                ascending[rank] = corner;
                lower |= ((corners[4 * cell + corner] - corners[4 * cell + ownCorner]) >>> 31) << corner;
            }
            for (int node = 0; node < element.size(); node++) {
                if ((element.support(node) & (lower | 1 << ownCorner)) == 1 << ownCorner) {
                    int length = 0;
                    for (int corner : ascending) {
                        for (int step = element.steps(node, corner); step > 0; step--) {
                            key[length++] = corners[4 * cell + corner];
                        }
                    }
                    dofs[cell * element.size() + node] = numberOfKey();
                    owners[cell * element.size() + node] = key[0];
                }
            }
        }

        /** A slot that an earlier vertex filled counts as empty. */
        private int numberOfKey() {
            int mask = slots.length / slotSize - 1;
            int hash = 0;
            for (int vertex : key) {
                hash = (hash + vertex) * GOLDEN_RATIO;
            }
            for (int slot = hash >>> Byte.SIZE; ; slot++) {
                int at = slotSize * (slot & mask);
                if (slots[at] != key[0]) {
                    System.arraycopy(key, 0, slots, at, key.length);
                    slots[at + key.length] = count;
                    return count++;
                }
                if (Arrays.equals(slots, at, at + key.length, key, 0, key.length)) {
                    return slots[at + key.length];
                }
            }
        }
    }
}

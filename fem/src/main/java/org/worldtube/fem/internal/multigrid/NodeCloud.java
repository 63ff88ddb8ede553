package org.worldtube.fem.internal.multigrid;

import java.util.Arrays;

/**
 * The nodes of a level, with the distance that the operator b bᵀ + δ diag(1, 1, 0) sees between them. Errors that
 * smoothing leaves vary slowly in it: along the velocity, and across space where a cell outlasts diffusion.
 */
public record NodeCloud(Node[] nodes) {
    /**
     * A node with the coefficients there.
     *
     * @param inverseSpread 1 / √δ
     */
    public record Node(double x, double y, double t, float velocityX, float velocityY, float inverseSpread) {
        /** The way to another node, in coordinates in which the operator is the Laplacian. */
        void offsetTo(Node other, double[] offset) {
            offset[2] = other.t - t;
            offset[0] = (other.x - x - velocityX * offset[2]) * inverseSpread;
            offset[1] = (other.y - y - velocityY * offset[2]) * inverseSpread;
        }

        double squaredDistanceTo(Node other) {
            double later = other.t - t;
            double acrossX = other.x - x - velocityX * later;
            double acrossY = other.y - y - velocityY * later;
            return (acrossX * acrossX + acrossY * acrossY) * inverseSpread * inverseSpread + later * later;
        }
    }

    NodeCloud subset(int[] kept) {
        return new NodeCloud(Arrays.stream(kept).mapToObj(node -> nodes[node]).toArray(Node[]::new));
    }
}

package org.worldtube.mesh.internal.coast;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.worldtube.mesh.Bounds;

/**
 * The nodes of a model's grid or mesh, in the file's coordinates.
 *
 * @param box the part that is wanted; null for all
 */
public record ModelNodes(
        String name,
        double[] x,
        double[] y,
        boolean inDegrees,
        @Nullable Bounds box) {
    /** Edges bend in the projection, so a cell counts if it comes this close to the box, as a fraction of its size. */
    private static final double MARGIN = 0.25;

    Coordinate at(int node) {
        return new Coordinate(x[node], y[node]);
    }

    /** The same whichever node comes first. */
    Coordinate between(int node, int other) {
        int low = Math.min(node, other);
        return LocalPlane.between(
                at(low), new Coordinate(xNear(node + other - low, x[low]), y[node + other - low]), 0.5);
    }

    /** Twice the area of a cell, which is negative if its corners run clockwise; 0 if it is not wanted. */
    double wantedArea(int[] corners) {
        double first = box == null ? x[corners[0]] : xNear(corners[0], (box.minX() + box.maxX()) / 2);
        Envelope extent = new Envelope();
        double area = 0;
        double winding = 0;
        for (int corner = 0; corner < corners.length; corner++) {
            int node = corners[corner];
            int next = corners[(corner + 1) % corners.length];
            extent.expandToInclude(xNear(node, first), y[node]);
            area += (xNear(node, first) - first) * (y[next] - y[corners[0]])
                    - (xNear(next, first) - first) * (y[node] - y[corners[0]]);
            winding += xNear(next, x[node]) - x[node];
        }
        if (inDegrees && Math.abs(winding) > 180) {
            // The cell holds a pole, so in degrees it reaches from its edges to that.
            double pole = Math.copySign(90, y[corners[0]]);
            area = 2 * winding * (pole - extent.centre().y);
            extent.expandToInclude(new Envelope(first - 180, first + 180, pole, pole));
        }
        extent.expandBy(MARGIN * extent.getWidth(), MARGIN * extent.getHeight());
        return Double.isFinite(area) && (box == null || extent.intersects(LocalPlane.envelope(box))) ? area : 0;
    }

    private double xNear(int node, double other) {
        return inDegrees ? LocalPlane.near(x[node], other) : x[node];
    }
}

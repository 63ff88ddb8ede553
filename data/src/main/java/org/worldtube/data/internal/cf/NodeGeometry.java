package org.worldtube.data.internal.cf;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.worldtube.mesh.Bounds;

/** Sums and tests on the nodes of a grid or a mesh, which are arrays of their two coordinates. */
public final class NodeGeometry {
    private NodeGeometry() {}

    /** Adds whole turns to each longitude, to bring it near one. */
    static void unwrap(double[] longitudes, double near) {
        Arrays.setAll(longitudes, node -> longitudes[node] - 360 * Math.rint((longitudes[node] - near) / 360));
    }

    /** A longitude in the midst of them: their mean direction, within half a turn of the first. */
    static double middle(double[] longitudes) {
        double first =
                Arrays.stream(longitudes).filter(Double::isFinite).findFirst().orElse(0);
        double along = 0;
        double across = 0;
        for (double longitude : longitudes) {
            if (Double.isFinite(longitude)) {
                along += Math.cos(Math.toRadians(longitude - first));
                across += Math.sin(Math.toRadians(longitude - first));
            }
        }
        return first + Math.toDegrees(Math.atan2(across, along));
    }

    /** Of the nodes that have a place. */
    public static Bounds bounds(double[] x, double[] y) {
        DoubleSummaryStatistics across =
                Arrays.stream(x).filter(Double::isFinite).summaryStatistics();
        DoubleSummaryStatistics up = Arrays.stream(y).filter(Double::isFinite).summaryStatistics();
        return new Bounds(across.getMin(), across.getMax(), up.getMin(), up.getMax(), 0, 0);
    }

    /** Whether the cell with these corners comes within its own size of a box. One that lacks a corner does not. */
    static boolean isNear(double[][] places, int[] corners, int from, int to, Bounds box, boolean lonLat) {
        double first = places[0][corners[from]];
        double west = first;
        double east = first;
        double south = Double.POSITIVE_INFINITY;
        double north = Double.NEGATIVE_INFINITY;
        for (int corner = from; corner < to; corner++) {
            double x = places[0][corners[corner]];
            x -= lonLat && Math.abs(x - first) > 180 ? 360 * Math.rint((x - first) / 360) : 0;
            west = Math.min(west, x);
            east = Math.max(east, x);
            south = Math.min(south, places[1][corners[corner]]);
            north = Math.max(north, places[1][corners[corner]]);
        }
        return 2 * west - east <= box.maxX()
                && 2 * east - west >= box.minX()
                && 2 * south - north <= box.maxY()
                && 2 * north - south >= box.minY();
    }

    /** The angle from east, anticlockwise, at which the chord from one node to another passes a third. */
    static double direction(double[][] degrees, int from, int to, int at) {
        double sine = Math.sin(Math.toRadians(degrees[1][at]));
        double cosine = Math.cos(Math.toRadians(degrees[1][at]));
        double east = 0;
        double north = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            int end = sign < 0 ? from : to;
            double longitude = Math.toRadians(degrees[0][end] - degrees[0][at]);
            double latitude = Math.toRadians(degrees[1][end]);
            east += sign * Math.cos(latitude) * Math.sin(longitude);
            north += sign * (cosine * Math.sin(latitude) - sine * Math.cos(latitude) * Math.cos(longitude));
        }
        return Math.atan2(north, east);
    }
}

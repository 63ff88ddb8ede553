package org.worldtube.mesh.internal.geometry;

/**
 * Values at the points of a mesh, at one time or several. A point that the file gives no value has NaN.
 *
 * @param times in ascending order
 * @param values for each time, the components of each point
 */
public record PointData(int components, double[] times, double[][] values) {
    /** The values at the given points alone. */
    PointData select(int[] points) {
        double[][] selected = new double[times.length][components * points.length];
        for (int step = 0; step < times.length; step++) {
            for (int point = 0; point < points.length; point++) {
                System.arraycopy(
                        values[step], components * points[point], selected[step], components * point, components);
            }
        }
        return new PointData(components, times, selected);
    }
}

package org.worldtube.natives.tetgen;

import java.io.Serializable;

/**
 * One call of TetGen, as it travels to the child JVM.
 *
 * @param facets their number; then for each its marker, its number of holes and of polygons, and for each polygon its
 *     number of corners and the corners
 * @param holes the points in the holes of the facets, in turn, and then those in the holes of the solid
 * @param regions a point in each of the regions 1, 2 and so on
 */
record Request(String switches, double[] points, int[] facets, double[] holes, double[] regions)
        implements Serializable {}

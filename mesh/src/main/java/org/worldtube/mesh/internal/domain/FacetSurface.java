package org.worldtube.mesh.internal.domain;

import java.util.List;

/**
 * Flat facets that enclose a part of space-time.
 *
 * @param holes three coordinates of a point in each enclosed part that is to be left out
 */
public record FacetSurface(
        double[] coordinates,
        List<Facet> facets,
        List<List<String>> patches,
        double[] holes,
        List<RegionPoint> regionPoints)
        implements DomainGeometry {

    /**
     * What some polygons in one plane enclose, less the parts that hold a hole point.
     *
     * @param polygons the vertices of each; two make a segment
     * @param line where it stands in its file, for messages
     */
    public record Facet(List<int[]> polygons, double[] holes, int patch, int line) {}

    @Override
    public int dimension() {
        return 3;
    }
}

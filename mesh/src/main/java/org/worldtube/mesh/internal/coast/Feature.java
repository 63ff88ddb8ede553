package org.worldtube.mesh.internal.coast;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * A GeoJSON feature that has an area, as it was written.
 *
 * @param number its place among all features of the file, from 1
 * @param name empty if it has none
 * @param labels its id and the texts of its other properties, by which it may be picked too
 * @param polygons for each its closed rings, the outer one first
 */
public record Feature(int number, String name, List<String> labels, List<List<Coordinate[]>> polygons) {}

package org.worldtube.mesh.internal.domain;

/**
 * A field that is linear in each cell of a mesh. Cells that have a vertex in common need not share its value.
 *
 * @param entries for each corner of each cell, the entry of the series that holds its value
 */
public record MeshData(Series series, int[] entries) {}

package org.worldtube.mesh.internal.domain;

import java.util.function.Supplier;

/**
 * A field of a file, which is decoded only when it is asked for.
 *
 * @param onCells whether it is constant in each cell
 */
public record StoredField(boolean onCells, Supplier<MeshData> data) {}

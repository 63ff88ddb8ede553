package org.worldtube.mesh.internal.format.input;

import org.jspecify.annotations.Nullable;

/** The cell arrays of a VTU file that number its boundaries and its regions; null leaves the choice to the reader. */
public record GroupArrays(
        @Nullable String boundaries, @Nullable String regions) {
    public static final GroupArrays UNNAMED = new GroupArrays(null, null);
}

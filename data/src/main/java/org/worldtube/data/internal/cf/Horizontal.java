package org.worldtube.data.internal.cf;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.Bounds;

/** Where in the plane or on the Earth a variable's values lie. Places are in degrees if {@code lonLat}, else in metres. */
public sealed interface Horizontal permits StructuredGrid, Ugrid {
    Coordinates coordinates();

    /** Those of a variable that run through space. */
    List<String> dimensions();

    /** The part that holds a box and a margin around it, or else the whole; empty if nothing lies there. */
    Optional<Window> window(boolean lonLat, @Nullable Bounds box);

    /** Where it is in one record. */
    default Horizontal at(@Nullable String time, int record) {
        return this;
    }

    /** The two coordinates of the nodes that have the indices of a window of a like grid or mesh, to compare them. */
    double[][] placesOf(Window window, boolean lonLat);

    /** The box around all nodes. */
    Bounds extent(boolean lonLat);

    /** Its kind and its size, in words. */
    String describe();
}

/** Bodies of water from polygons, wet cells and triangles: their projection, clipping and simplification. */
@NullMarked
package org.worldtube.mesh.internal.coast;

import org.jspecify.annotations.NullMarked;

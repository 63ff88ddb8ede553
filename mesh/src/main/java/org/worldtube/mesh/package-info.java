/** Tetrahedral meshes of space-time, with coordinates (x, y, t). */
@NullMarked
package org.worldtube.mesh;

import org.jspecify.annotations.NullMarked;

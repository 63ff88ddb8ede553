/** Geometric tools on plain arrays: vectors, barycentric coordinates, shared faces and a bounding-box tree. */
@NullMarked
package org.worldtube.mesh.internal.geometry;

import org.jspecify.annotations.NullMarked;

/** Meshes outlines with triangles of good angles. */
@NullMarked
package org.worldtube.mesh.internal.planar;

import org.jspecify.annotations.NullMarked;

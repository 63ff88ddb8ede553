/** Reads Gmsh's MSH files. */
@NullMarked
package org.worldtube.mesh.internal.format.gmsh;

import org.jspecify.annotations.NullMarked;

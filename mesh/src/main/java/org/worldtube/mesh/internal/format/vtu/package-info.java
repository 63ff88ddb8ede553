/** Reads VTK's XML files of unstructured grids. */
@NullMarked
package org.worldtube.mesh.internal.format.vtu;

import org.jspecify.annotations.NullMarked;

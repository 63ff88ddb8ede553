/** Chooses the reader of a domain file, and holds those of Medit, Triangle, TetGen and GeoJSON. */
@NullMarked
package org.worldtube.mesh.internal.format;

import org.jspecify.annotations.NullMarked;

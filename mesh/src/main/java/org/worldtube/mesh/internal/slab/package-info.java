/** Cuts a mesh into time slabs, and joins slabs into one. */
@NullMarked
package org.worldtube.mesh.internal.slab;

import org.jspecify.annotations.NullMarked;

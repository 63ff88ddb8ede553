/** Fitting a mesh to a metric by splitting, collapsing, swapping and smoothing. */
@NullMarked
package org.worldtube.mesh.internal.remesh;

import org.jspecify.annotations.NullMarked;

/** Continuous piecewise polynomials on a mesh. */
@NullMarked
package org.worldtube.fem.internal.space;

import org.jspecify.annotations.NullMarked;

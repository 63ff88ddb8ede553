/** One cell at a time: its geometry, shape functions and quadrature. */
@NullMarked
package org.worldtube.fem.internal.element;

import org.jspecify.annotations.NullMarked;

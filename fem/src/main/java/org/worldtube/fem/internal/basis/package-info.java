/** The toolkit's spaces as products of the Lagrange and Raviart-Thomas ones, and their tables on cells and faces. */
@NullMarked
package org.worldtube.fem.internal.basis;

import org.jspecify.annotations.NullMarked;

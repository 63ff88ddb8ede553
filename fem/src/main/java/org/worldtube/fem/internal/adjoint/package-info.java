/** The adjoint of a linear functional in the broken space, and the residuals that it weighs. */
@NullMarked
package org.worldtube.fem.internal.adjoint;

import org.jspecify.annotations.NullMarked;

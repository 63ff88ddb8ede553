/** Solves the toolkit's systems: fixed unknowns, scaling, checks for singularity, and preconditioners. */
@NullMarked
package org.worldtube.fem.internal.linear;

import org.jspecify.annotations.NullMarked;

/** Coarse levels for the preconditioner, made from the nodes alone, so that any mesh has them. */
@NullMarked
package org.worldtube.fem.internal.multigrid;

import org.jspecify.annotations.NullMarked;

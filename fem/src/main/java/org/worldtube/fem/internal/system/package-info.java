/** The five blocks as matrices, the schur solver, and the joining of a discretisation with a solver. */
@NullMarked
package org.worldtube.fem.internal.system;

import org.jspecify.annotations.NullMarked;

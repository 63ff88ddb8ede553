/** Sparse matrices, their assembly, and iterative solvers, on all cores. */
@NullMarked
package org.worldtube.fem.internal.sparse;

import org.jspecify.annotations.NullMarked;

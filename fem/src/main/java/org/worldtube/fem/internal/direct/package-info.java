/** A sparse direct solver for symmetric systems that are sums of cell matrices. */
@NullMarked
package org.worldtube.fem.internal.direct;

import org.jspecify.annotations.NullMarked;

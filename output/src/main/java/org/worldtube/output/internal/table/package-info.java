/** The columns and lines of the convergence table. */
@NullMarked
package org.worldtube.output.internal.table;

import org.jspecify.annotations.NullMarked;

/** The loop of solve, estimate, mark and refine. */
@NullMarked
package org.worldtube.adapt;

import org.jspecify.annotations.NullMarked;

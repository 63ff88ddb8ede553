/** Exact cuts of a solution at one time. */
@NullMarked
package org.worldtube.output.internal.cut;

import org.jspecify.annotations.NullMarked;

/** The error of a solution, from a second solve of the next degree. */
@NullMarked
package org.worldtube.fem.internal.check;

import org.jspecify.annotations.NullMarked;

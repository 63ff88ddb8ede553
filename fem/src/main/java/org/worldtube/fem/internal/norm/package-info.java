/** The parts of the error against an exact solution that all spaces share. */
@NullMarked
package org.worldtube.fem.internal.norm;

import org.jspecify.annotations.NullMarked;

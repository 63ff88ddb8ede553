/** Chooses the resolution of a starting mesh from the coefficients, before anything is solved. */
@NullMarked
package org.worldtube.adapt.internal.start;

import org.jspecify.annotations.NullMarked;

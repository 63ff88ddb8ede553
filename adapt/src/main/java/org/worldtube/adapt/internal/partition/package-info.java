/** Divides time into slabs from samples of the coefficients and the data, before anything is solved. */
@NullMarked
package org.worldtube.adapt.internal.partition;

import org.jspecify.annotations.NullMarked;

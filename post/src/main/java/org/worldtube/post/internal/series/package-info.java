/** φ against time at a fixed point, and its functionals: peak, dose and arrival. */
@NullMarked
package org.worldtube.post.internal.series;

import org.jspecify.annotations.NullMarked;

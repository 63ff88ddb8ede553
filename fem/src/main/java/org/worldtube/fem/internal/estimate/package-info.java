/** The residual estimator of the L2 error, with the pollution from singularities. */
@NullMarked
package org.worldtube.fem.internal.estimate;

import org.jspecify.annotations.NullMarked;

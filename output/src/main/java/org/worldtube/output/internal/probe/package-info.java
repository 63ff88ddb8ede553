/** φ against time at a fixed point. */
@NullMarked
package org.worldtube.output.internal.probe;

import org.jspecify.annotations.NullMarked;

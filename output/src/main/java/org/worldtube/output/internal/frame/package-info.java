/** A cut at one time, as it is shown: within bounds, and with the initial state as given. */
@NullMarked
package org.worldtube.output.internal.frame;

import org.jspecify.annotations.NullMarked;

/** A slice as it is shown: limited to bounds with its mass conserved, and with the initial state as given. */
@NullMarked
package org.worldtube.post.internal.frame;

import org.jspecify.annotations.NullMarked;

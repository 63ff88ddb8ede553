/** The exact restriction of a solution to one time. */
@NullMarked
package org.worldtube.post.internal.slice;

import org.jspecify.annotations.NullMarked;

/** The mass budget of a solution. */
@NullMarked
package org.worldtube.post.internal.budget;

import org.jspecify.annotations.NullMarked;

/** Roots of scalar functions. */
@NullMarked
package org.worldtube.post.internal.root;

import org.jspecify.annotations.NullMarked;

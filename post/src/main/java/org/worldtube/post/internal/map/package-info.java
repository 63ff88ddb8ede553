/** Peak, dose and arrival at every point of the domain, on adaptively refined triangles. */
@NullMarked
package org.worldtube.post.internal.map;

import org.jspecify.annotations.NullMarked;

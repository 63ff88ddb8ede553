/** Mesh storage and refinement. Like every {@code internal} package, it may change in any release. */
@NullMarked
package org.worldtube.mesh.internal;

import org.jspecify.annotations.NullMarked;

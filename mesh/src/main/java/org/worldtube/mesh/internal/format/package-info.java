/** Readers of domain files. A format is one {@link org.worldtube.mesh.internal.format.Format}. */
@NullMarked
package org.worldtube.mesh.internal.format;

import org.jspecify.annotations.NullMarked;

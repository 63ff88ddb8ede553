/** Checks and orients the elements that a file or a mesher lists, and finds their boundary. */
@NullMarked
package org.worldtube.mesh.internal.listing;

import org.jspecify.annotations.NullMarked;

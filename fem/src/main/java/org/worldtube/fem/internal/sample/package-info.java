/** Points at which to sample fields on a mesh. */
@NullMarked
package org.worldtube.fem.internal.sample;

import org.jspecify.annotations.NullMarked;

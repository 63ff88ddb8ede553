/** What every place meets over the whole time, on triangles that follow it, and the files that hold this. */
@NullMarked
package org.worldtube.output.internal.map;

import org.jspecify.annotations.NullMarked;

/** Integration of the user's data, which may vary on a far finer scale than the mesh. */
@NullMarked
package org.worldtube.fem.internal.data;

import org.jspecify.annotations.NullMarked;

/** The output folder: one writer at a time, whole files or none, and no harm to what others put there. */
@NullMarked
package org.worldtube.app.folder;

import org.jspecify.annotations.NullMarked;

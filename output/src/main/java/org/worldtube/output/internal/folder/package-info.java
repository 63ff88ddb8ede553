/** Which files in a folder are Worldtube's. */
@NullMarked
package org.worldtube.output.internal.folder;

import org.jspecify.annotations.NullMarked;

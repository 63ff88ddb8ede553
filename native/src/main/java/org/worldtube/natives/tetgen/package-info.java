/** Unstructured meshes of space-time from the user's copy of TetGen, which runs in a JVM of its own. */
@NullMarked
package org.worldtube.natives.tetgen;

import org.jspecify.annotations.NullMarked;

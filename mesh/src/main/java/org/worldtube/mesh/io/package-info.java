/** Starting meshes from files. */
@NullMarked
package org.worldtube.mesh.io;

import org.jspecify.annotations.NullMarked;

/** Domains and starting meshes from files and from arrays. */
@NullMarked
package org.worldtube.mesh.io;

import org.jspecify.annotations.NullMarked;

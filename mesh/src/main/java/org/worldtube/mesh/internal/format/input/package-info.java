/** What the readers of domain files share: the file, its words and numbers, and its numbered nodes. */
@NullMarked
package org.worldtube.mesh.internal.format.input;

import org.jspecify.annotations.NullMarked;

/** Turns a case's box or domain file, and its time span, into a mesh. */
@NullMarked
package org.worldtube.app.casefile.geometry;

import org.jspecify.annotations.NullMarked;

/** The point data of a domain file as functions of place and time. */
@NullMarked
package org.worldtube.mesh.internal.measured;

import org.jspecify.annotations.NullMarked;

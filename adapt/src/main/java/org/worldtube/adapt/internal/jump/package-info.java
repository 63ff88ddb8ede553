/** Finds where fields jump, and cuts triangles along such curves. */
@NullMarked
package org.worldtube.adapt.internal.jump;

import org.jspecify.annotations.NullMarked;

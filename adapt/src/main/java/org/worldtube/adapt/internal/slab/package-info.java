/** Time slabs: where to cut, and how a chain of them is solved and kept. */
@NullMarked
package org.worldtube.adapt.internal.slab;

import org.jspecify.annotations.NullMarked;

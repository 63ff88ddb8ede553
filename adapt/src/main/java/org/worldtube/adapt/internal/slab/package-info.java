/** Time slabs: how they are solved in order, weighed and kept. */
@NullMarked
package org.worldtube.adapt.internal.slab;

import org.jspecify.annotations.NullMarked;

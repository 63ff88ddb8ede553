/** The solution on one time slab, and the state that it hands on. */
@NullMarked
package org.worldtube.fem.internal.slab;

import org.jspecify.annotations.NullMarked;

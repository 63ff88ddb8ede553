/** The dense products of cells by the JDK's incubating Vector API. Nothing else needs that. */
@NullMarked
package org.worldtube.fem.internal.vector;

import org.jspecify.annotations.NullMarked;

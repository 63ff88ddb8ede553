/** What a discretisation and a solver know of each other. */
@NullMarked
package org.worldtube.fem.internal.system;

import org.jspecify.annotations.NullMarked;

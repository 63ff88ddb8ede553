/** GMRES on the reduced system, and its preconditioners. */
@NullMarked
package org.worldtube.fem.internal.solver;

import org.jspecify.annotations.NullMarked;

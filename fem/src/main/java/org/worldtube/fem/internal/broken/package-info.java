/** The default discretisation: φ of degree p, λ of degree p + 1, and a broken σ that is eliminated exactly. */
@NullMarked
package org.worldtube.fem.internal.broken;

import org.jspecify.annotations.NullMarked;

/** The paper's tetrahedral spaces: σ in Raviart-Thomas, φ continuous, λ discontinuous. */
@NullMarked
package org.worldtube.fem.internal.raviartthomas;

import org.jspecify.annotations.NullMarked;

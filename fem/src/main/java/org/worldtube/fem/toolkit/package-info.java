/**
 * Finite elements for a weak form of your own. Begin at {@link org.worldtube.fem.toolkit.Space}.
 *
 * <p>No object here changes once it is made. Forms are called by several threads at once, and must depend on their arguments alone.
 * A mistake in a call or a form is a {@link org.worldtube.mesh.BadInputException}.
 */
@NullMarked
package org.worldtube.fem.toolkit;

import org.jspecify.annotations.NullMarked;

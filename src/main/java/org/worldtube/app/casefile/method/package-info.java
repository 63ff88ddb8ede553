/** The sections of a case that choose the spaces and the solver. */
@NullMarked
package org.worldtube.app.casefile.method;

import org.jspecify.annotations.NullMarked;

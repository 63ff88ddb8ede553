/** Reads a case file into a {@link org.worldtube.app.casefile.Case}, with one class for each section. */
@NullMarked
package org.worldtube.app.casefile;

import org.jspecify.annotations.NullMarked;

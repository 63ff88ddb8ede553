/** The values of a case file, each with the place where it was written, and the settings that they put in effect. */
@NullMarked
package org.worldtube.app.casefile.value;

import org.jspecify.annotations.NullMarked;

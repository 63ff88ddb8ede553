/** A study from its case to its output folder. */
@NullMarked
package org.worldtube.app.run;

import org.jspecify.annotations.NullMarked;

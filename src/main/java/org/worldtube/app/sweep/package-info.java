/** One case, run for every combination of some values of its keys. */
@NullMarked
package org.worldtube.app.sweep;

import org.jspecify.annotations.NullMarked;

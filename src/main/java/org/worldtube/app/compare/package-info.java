/** Several studies side by side, from their output folders. */
@NullMarked
package org.worldtube.app.compare;

import org.jspecify.annotations.NullMarked;

/** The methods that a study can use. */
@NullMarked
package org.worldtube.fem.method;

import org.jspecify.annotations.NullMarked;

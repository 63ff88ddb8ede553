/** The weak form of the broken space, from one point to the reduced system and its five blocks. */
@NullMarked
package org.worldtube.fem.internal.form;

import org.jspecify.annotations.NullMarked;

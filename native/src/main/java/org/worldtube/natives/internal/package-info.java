/** The child processes in which native code runs. */
@NullMarked
package org.worldtube.natives.internal;

import org.jspecify.annotations.NullMarked;

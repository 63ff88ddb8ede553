/** The state of a study on disk, from which it goes on. docs/guides/resuming.md gives the format. */
@NullMarked
package org.worldtube.output.internal.checkpoint;

import org.jspecify.annotations.NullMarked;

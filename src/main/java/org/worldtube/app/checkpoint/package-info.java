/** Going on from the checkpoint of a case. */
@NullMarked
package org.worldtube.app.checkpoint;

import org.jspecify.annotations.NullMarked;

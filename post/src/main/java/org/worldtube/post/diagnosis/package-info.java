/** What a problem's data say about its solution: velocities that cannot be meant, and bounds that φ should keep. */
@NullMarked
package org.worldtube.post.diagnosis;

import org.jspecify.annotations.NullMarked;

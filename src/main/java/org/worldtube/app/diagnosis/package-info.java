/** What a problem's data say about its answer: winds that cannot be meant, and bounds that φ should keep. */
@NullMarked
package org.worldtube.app.diagnosis;

import org.jspecify.annotations.NullMarked;

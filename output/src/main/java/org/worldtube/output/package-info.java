/** The files of a study: tables, VTU levels and frames, probes and checkpoints. Begin at {@link org.worldtube.output.StudyFiles}. */
@NullMarked
package org.worldtube.output;

import org.jspecify.annotations.NullMarked;

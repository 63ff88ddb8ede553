package org.worldtube.app.casefile;

import org.worldtube.output.Questions;

/**
 * What a run writes beside its table.
 *
 * @param frames the number of time slices; 0 for none
 * @param questions with the probes in the coordinates of the mesh
 * @param report whether to write the page
 * @param matrices whether to export the last level's system
 */
public record Output(Vtu vtu, int frames, Questions questions, boolean report, boolean matrices) {
    /** Which levels get a space-time file. */
    public enum Vtu {
        ALL,
        LAST,
        NONE
    }
}

package org.worldtube.app.casefile;

import java.util.List;
import org.worldtube.output.Questions;
import org.worldtube.output.StudyFiles;

/**
 * What a run writes beside its table.
 *
 * @param vtu which levels get a space-time file
 * @param frames the number of time slices; 0 for none
 * @param questions with the probes in the coordinates of the mesh
 * @param report whether to write the page
 * @param matrices whether to export the last level's system
 * @param columns those of the tables for people to read; none for the usual ones
 */
public record Output(
        StudyFiles.Levels vtu,
        int frames,
        Questions questions,
        boolean report,
        boolean matrices,
        List<String> columns) {}

package org.example;

import java.nio.file.Path;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Meshes;
import org.worldtube.output.OutputFolder;
import org.worldtube.output.StudyFiles;
import org.worldtube.output.TablePrinter;

/** Follows a Gaussian hill to an error of 1 %, prints the table, and leaves results/hill for ParaView. */
public final class Hill {
    private Hill() {}

    public static void main(String[] arguments) {
        Field hill = (x, y, t) -> Math.exp(-50 * (Math.pow(x - 0.5, 2) + Math.pow(y - 0.35 - 0.3 * t, 2)));
        Problem problem =
                Problem.builder().velocity(0, 0.3).initial(hill).exact(hill).build();
        try (OutputFolder folder = OutputFolder.open(Path.of("results", "hill"))) {
            StudyFiles files = StudyFiles.builder().frames(21).in(folder);
            files.run(Study.of(problem, Meshes.box(0, 1, 0, 1, 1, 6, 6, 3)), new TablePrinter(System.out)::show);
        }
    }
}

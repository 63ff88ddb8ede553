package org.worldtube.bench;

import java.nio.file.Path;
import java.util.List;
import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.fem.Accuracy;

/** Runs a case with the given settings, and prints its last error beside that of a tight solve on the same mesh. */
public final class TightSolve {
    private TightSolve() {}

    public static void main(String[] arguments) {
        Case study = CaseReader.read(Path.of(arguments[0]), List.of(arguments).subList(1, arguments.length));
        for (Level level : study.study()) {
            if (study.stopping().rule().isMetBy(level)) {
                double tight = study.method()
                        .solve(study.problem(), level.mesh(), null, Accuracy.TIGHT)
                        .errorAgainst(study.problem().exact().orElseThrow());
                System.out.println("tied,tight\n" + level.row().error().orElseThrow() + "," + tight);
            }
        }
    }
}

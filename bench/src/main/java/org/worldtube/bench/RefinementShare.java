package org.worldtube.bench;

import java.nio.file.Path;
import java.util.List;
import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;

/** Runs a case with the given settings, then times the marking and refinement of each level again on their own. */
public final class RefinementShare {
    private RefinementShare() {}

    public static void main(String[] arguments) {
        Case study = CaseReader.read(Path.of(arguments[0]), List.of(arguments).subList(1, arguments.length));
        long start = System.nanoTime();
        long refining = 0;
        long cells = 0;
        for (Level level : study.study()) {
            if (!study.stopping().rule().isMetBy(level)) {
                long before = System.nanoTime();
                int[] marked = study.marking().orElseThrow().mark(level);
                cells += level.mesh().refined(marked).cellCount();
                refining += System.nanoTime() - before;
            }
        }
        double seconds = (System.nanoTime() - start - refining) * 1e-9;
        System.out.println("cells,refining_s,study_s\n" + cells + "," + refining * 1e-9 + "," + seconds);
    }
}

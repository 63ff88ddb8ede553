package org.worldtube.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.worldtube.adapt.Checking;
import org.worldtube.adapt.Level;
import org.worldtube.app.CaseFile;

/** Solves and estimates the last level of a case again, with its goal and without. Neither remeshes or checks. */
public final class AdjointCost {
    private static final int ROUNDS = 7;

    private AdjointCost() {}

    public static void main(String[] arguments) {
        Path path = Path.of(arguments[0]);
        List<Level> levels = new ArrayList<>();
        CaseFile.read(path, "adapt.goal=answers").study().forEach(levels::add);
        System.out.println("field,answers");
        for (int round = 0; round < ROUNDS; round++) {
            System.out.println(seconds(path, "field", levels) + "," + seconds(path, "answers", levels));
        }
    }

    private static double seconds(Path path, String goal, List<Level> levels) {
        Iterator<Level> again = CaseFile.read(path, "adapt.goal=" + goal)
                .study()
                .marking(_level -> new int[] {0})
                .adapter((_slab, _marked) -> levels.get(levels.size() - 1).mesh())
                .checking(Checking.NONE)
                .until(_level -> false)
                .after(levels.get(levels.size() - 2))
                .iterator();
        long start = System.nanoTime();
        again.next();
        return (System.nanoTime() - start) * 1e-9;
    }
}

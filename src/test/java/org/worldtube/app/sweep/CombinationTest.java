package org.worldtube.app.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CombinationTest {
    private static final List<String> VALUES = List.of(
            "1",
            "-1e-3",
            "[1, 2]",
            "[12]",
            "[[0,1],[0,2]]",
            "max(x, min(y, t))",
            "x*y",
            "x/y",
            "X*y",
            "\"a, \\\" (b\"",
            "'c:\\, ]'",
            "{ open = true, a = \",\" }",
            "../..",
            "é",
            "x+".repeat(200) + "1",
            "x+".repeat(200) + "2");

    @Test
    void anyValuesComeBackWholeAndEachCombinationHasAFolderOfItsOwn() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            List<String> values = new ArrayList<>(VALUES);
            Collections.shuffle(values, random);
            String option = " a.b =" + String.join(random.nextBoolean() ? "," : " , ", values);
            List<Combination> all = Combination.all(List.of("c.d=1,2", option));
            assertEquals(
                    values,
                    all.subList(0, values.size()).stream()
                            .map(one -> one.values().get("a.b"))
                            .toList());
            List<String> folders =
                    all.stream().map(Combination::folder).sorted().toList();
            assertEquals(
                    2L * values.size(),
                    folders.stream()
                            .map(name -> name.toLowerCase(Locale.ROOT))
                            .distinct()
                            .count());
            assertTrue(folders.stream().allMatch(name -> name.matches("[\\w.,=+-]{1,120}")), folders.toString());
            assertEquals(
                    folders,
                    Combination.all(List.of(option, "c.d=2,1")).stream()
                            .map(Combination::folder)
                            .sorted()
                            .toList());
        }
    }
}

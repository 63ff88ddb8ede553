package org.worldtube.data.table;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.worldtube.data.table.Tables.assertRefused;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;

/** A damaged table gives finite fields or a clear error: never another exception, and never a hang. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TableMutationTest {
    /** For a longer search, give -Dmutations=20000. */
    private static final int TRIALS = Integer.getInteger("mutations", 150);

    private static final List<String> PIECES = List.of(
            "",
            "0",
            "00",
            "13",
            "31",
            "-1",
            "99",
            "999",
            "1e19",
            "1e308",
            "-1e308",
            "1e-320",
            "nan",
            "x",
            "\"",
            "#",
            ",",
            ";",
            ":",
            ".",
            " ",
            "\t",
            "\n",
            "\0",
            "ÿ",
            "(",
            "+25",
            "2147483648",
            "9223372036854775807");
    private static final Pattern TOKEN = Pattern.compile("(?s)\\w+|.");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#YY MM DD hh mm wd ws\n#yr mo dy hr mn degT m/s\n2024 03 01 02 00 10 6\n2024 03 01 01 00 999 99.0\n2024 03 01 00 00 350 5\n",
                "Mast 3;;;\n\nDatum;Zeit;ws (kn);wd\n29.02.2024;23:00;1,5;N\n01.03.2024;00:30;2,250;NE\n01.03.2024;02:00;1.002,5;90\n01.03.2024;03:00;1;0\n",
                "\"time\",\"ws\",\"wd\",tz\n\"2/29/2024 7:00 PM\",\"1\",2,EST\n\"2/29/2024 9:00 PM\",3,\"4\",EST\n",
                "time\tws\twd\n20d\t8n\t8n\n2024-03-01T01:00+01:00\t1\t2\n2024-03-01T03:00:00.5Z\t3\t4\n",
                "time ws wd\n2024-03-01 00:00 1 2\n2024-03-01 00:30 1 2\n2024-03-01 00:30 5 2\n2024-03-01 01:00 3 4\n",
                "year,doy,hhmm,ws,wd\n2024,61,0,1,2\n2024,61,130,3,4\n",
                "t (days since 2024-02-29 00:00),ws,wd\n0,1,2\n1,2,3\n2,3,4\n",
                "t,ws,wd\n0,1,2\n1800,2,3\n3600,3,4\n"
            })
    void aResultOrAClearError(String original, @TempDir Path folder) {
        Tables tables = new Tables(folder);
        SplittableRandom random = new SplittableRandom(original.hashCode());
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            String damaged = trial % 3 == 0 ? mutate(mutate(original, random), random) : mutate(original, random);
            try {
                TimeTable table = tables.of(damaged.getBytes(StandardCharsets.ISO_8859_1));
                assertTrue(table.summary().rows() > 0);
                for (Field part : table.wind("ws", "wd", Tables.dated(Tables.HOUR))) {
                    Range range =
                            part.range(new Bounds(0, 0, 0, 0, 0, Tables.HOUR)).orElseThrow();
                    double value = part.at(0, 0, random.nextDouble(Tables.HOUR));
                    assertTrue(
                            Double.isFinite(range.high() - range.low())
                                    && range.low() <= value
                                    && value <= range.high(),
                            damaged);
                }
            } catch (BadInputException refusal) {
                refused++;
                String message = String.valueOf(refusal.getMessage());
                assertTrue(
                        message.startsWith(folder.toString())
                                && message.length() < 600
                                && message.lines().count() == 1,
                        message);
            } catch (RuntimeException other) {
                throw new AssertionError("trial " + trial + " read:\n" + damaged, other);
            }
        }
        assertTrue(refused > TRIALS / 10 && refused < TRIALS, refused + " were refused");
    }

    @Test
    void whatIsPastALimitIsRefused(@TempDir Path folder) {
        Tables tables = new Tables(folder);
        assertRefused("larger than the limit", () -> tables.of(new byte[TableText.MAX_BYTES + 1]));
        assertRefused("lines", () -> tables.of("~".repeat(TableText.MAX_LINES + 1)));
        assertRefused(":2: is longer", () -> tables.of("t,q~" + "1".repeat(TableText.LONGEST_LINE + 1)));
        assertRefused("columns", () -> tables.of("1,".repeat(TableLayout.MAX_COLUMNS + 1)));
        assertRefused("among its first", () -> tables.of("words~".repeat(TableLayout.SAMPLED_ROWS) + "0,1~1,2"));
        assertRefused("not a text file", () -> tables.of(new byte[] {'P', 'K', 3, 4, 0, 0, 0, 0, 1}));
    }

    private static String mutate(String text, SplittableRandom random) {
        List<String> tokens = new ArrayList<>(
                TOKEN.matcher(text + " ").results().map(MatchResult::group).toList());
        int at = random.nextInt(tokens.size());
        List<String> stretch = tokens.subList(at, Math.min(tokens.size(), at + 1 + random.nextInt(12)));
        switch (random.nextInt(7)) {
            case 0 -> tokens.subList(at, tokens.size()).clear();
            case 1 -> stretch.clear();
            case 2 -> stretch.addAll(List.copyOf(stretch));
            case 3 -> tokens.add(at, PIECES.get(random.nextInt(PIECES.size())));
            default -> tokens.set(at, PIECES.get(random.nextInt(PIECES.size())));
        }
        return String.join("", tokens);
    }
}

package org.worldtube.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.worldtube.adapt.Row;
import org.worldtube.mesh.BadInputException;

/** Reads tables as they are saved. */
class ConvergenceTableTest {
    private static final String TITLES =
            "level,cells,dofs,J,estimate,error,rate,iterations,min,max,mass,solve_s,elapsed_s";
    private static final String VALUES = "3,1376,18818,9.5e-04,0.11,,1.25,90,-0.06,1.15,0.27,0.65,1.5";
    private static final Row ROW = new Row(
            3,
            1376,
            18_818,
            9.5e-4,
            0.11,
            OptionalDouble.empty(),
            OptionalDouble.of(1.25),
            90,
            -0.06,
            1.15,
            0.27,
            0.65,
            1.5);

    @TempDir
    Path scratch;

    @Test
    void everySpellingGivesTheSameRow() throws IOException {
        for (String text : List.of(
                TITLES + "\n" + VALUES,
                TITLES + ",checked\n" + VALUES + ",\n,,,\n",
                "note," + TITLES + "\n\"run 1,2; \"\"best\"\"\nso far\"," + VALUES,
                "\"a;b\"," + TITLES + "\nc," + VALUES,
                "My study, \"final\n\n" + TITLES + "\n"
                        + VALUES.replace("0.11", "\"0,11\"").replace("18818", "\"18,818\""),
                "sep=;\r\n"
                        + (TITLES + "\r\n" + VALUES)
                                .replace(',', ';')
                                .replace('.', ',')
                                .replace("1376", "1.376"),
                (TITLES.toUpperCase(Locale.ROOT) + "\n" + VALUES).replace(',', '\t'))) {
            assertEquals(List.of(ROW), read(text).rows(), text);
        }
    }

    @Test
    void theCheckedErrorIsStoredAfterTheTimesAndShownFirst() throws IOException {
        ConvergenceTable table = read(TITLES + ",checked\n" + VALUES + ",0.125");
        assertEquals(OptionalDouble.of(0.125), table.rows().get(0).checked());
        assertTrue(table.stored().csv().endsWith(",1.5000,1.250000000e-01,,,,,,,,,,\n"));
        assertEquals(table.rows(), read(table.stored().csv()).rows());
        assertEquals(
                List.of("3", "1376", "18818", "1.250e-01", "9.500e-04"),
                table.shown().rows().get(0).subList(0, 5));
    }

    @Test
    void theBriefTableHasNoTimingsAndNoEmptyErrors() throws IOException {
        assertEquals(
                List.of(
                        "level & dofs & estimate & rate & iterations \\\\",
                        "\\hline",
                        "3 & 18818 & $1.100 \\cdot 10^{-1}$ & 1.25 & 90 \\\\"),
                read(TITLES + "\n" + VALUES).brief().latex().lines().toList().subList(2, 5));
    }

    @Test
    void whatCannotBeReadIsRefusedWithItsLine() {
        refuses(":3: 14 values under 13 titles", "\n" + TITLES + "\n" + VALUES.replace("0.11", "0,11"));
        refuses(":2: J is not a number", TITLES + "\n" + VALUES.replace("9.5e-04", "9d"));
        refuses(":2: cells is not a count", TITLES + "\n" + VALUES.replace("1376", "13.5"));
        refuses("line 2", TITLES + "\n\"" + VALUES);
        refuses("no levels", TITLES);
        refuses("no line has the titles", VALUES);
    }

    private void refuses(String message, String text) {
        String found = assertThrows(BadInputException.class, () -> read(text)).getMessage();
        assertTrue(found.contains("table.csv") && found.contains(message), found);
    }

    private ConvergenceTable read(String text) throws IOException {
        return ConvergenceTable.read(Files.writeString(scratch.resolve("table.csv"), text));
    }
}

package org.worldtube.output.internal.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EscapesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        phi(0.5 -1) | phi(0.5 -1)
        a;=4+4      | "a;=4+4"
        a;=4+4;b    | "a;'=4+4;b"
        -1e-3       | -1e-3
        -1+2        | '-1+2
        =4+4        | '=4+4
        a, "b"      | `"a, ""b""\"`
        """)
    void aNameStaysOneCellOfText(String name, String cell) {
        assertEquals(cell, Escapes.csv(name));
    }
}

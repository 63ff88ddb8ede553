package org.worldtube.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    private static final List<String> WORDS =
            List.of("q", "µ", "Größe", "T(°C)", "débit", "Zufluß", "año", "m³/s", "Île", "€", "Tromsø", "±", "ÆØÅ");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,false",
        "UTF-16LE,true",
        "UTF-16BE,false",
        "UTF-16BE,true",
        "UTF-32LE,false",
        "UTF-32LE,true",
        "UTF-32BE,false",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void aShortFileReadsAlikeInEachEncodingOfTheManual(String encoding, boolean marked) throws IOException {
        for (String word : WORDS) {
            for (String text : List.of("t;" + word + "\n0;1\n2;5\n", "µ=1 # " + word, "[define]\n" + word + " = 1\n")) {
                for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                    String saved = (marked ? "\uFEFF" : "") + text.replace("\n", lineEnd);
                    Path file = Files.writeString(folder.resolve("saved"), saved, Charset.forName(encoding));
                    assertEquals(text, TextFiles.read(file, 1024));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(chars = {',', ';', '\t', '|'})
    void theSeparatorIsNotAMarkWithinATitle(char mark) {
        assertEquals(mark, TextFiles.separator("t" + mark + "\"phi(a,b;c|d)\"\n0" + mark + "1\n", "t"));
        assertEquals(mark, TextFiles.separator("\"t\"" + mark + "phi(a b)", "t"));
    }
}

package org.worldtube.mesh.internal.format;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A file does not tell its code page, but a name that the user expects in it does. */
final class CodePages {
    static final Charset WESTERN = Charset.forName("windows-1252");

    /** Those of Windows, and then others that GIS programs offer. */
    private static final String NAMES = "windows-1252 windows-1250 windows-1251 windows-1253 windows-1254 windows-1255"
            + " windows-1256 windows-1257 windows-1258 x-windows-874 windows-31j GBK x-windows-949 Big5"
            + " ISO-8859-2 ISO-8859-5 ISO-8859-7 KOI8-R EUC-JP IBM850 IBM852 IBM866 x-MacRoman";

    private CodePages() {}

    /** The first in which the file has all of these texts, each in double quotes. */
    static Optional<Charset> spelling(List<String> texts, byte[] file) {
        String bytes = new String(file, StandardCharsets.ISO_8859_1);
        return Stream.of(NAMES.split(" ", -1))
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(page -> texts.stream()
                        .allMatch(text -> page.newEncoder().canEncode(text)
                                && bytes.contains(
                                        new String(('"' + text + '"').getBytes(page), StandardCharsets.ISO_8859_1))))
                .findFirst();
    }
}

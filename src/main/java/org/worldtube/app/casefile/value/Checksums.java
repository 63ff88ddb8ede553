package org.worldtube.app.casefile.value;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.worldtube.mesh.io.Domain;
import org.worldtube.mesh.io.Waters;

/**
 * What a resumed study compares in place of a file's path. The file is unchanged if either checksum is.
 *
 * @param read of what the run takes from the file
 * @param whole of the file as a whole, which is all that earlier releases stored; the same as {@code read} if there is none
 */
public record Checksums(String read, String whole) {
    private static final String SEPARATOR = " / ";

    /** The setting of a key that has these files. */
    public static String text(Collection<Checksums> files) {
        return Stream.<Function<Checksums, String>>of(Checksums::read, Checksums::whole)
                .map(part -> files.stream().map(part).distinct().collect(Collectors.joining(" ")))
                .distinct()
                .collect(Collectors.joining(SEPARATOR));
    }

    /** Those of such a setting, that of what was read first. */
    static List<String> parts(String text) {
        return List.of(text.split(SEPARATOR, -1));
    }

    public static String ofBytes(List<Path> files, Value name) {
        try {
            MessageDigest digest = DigestUtils.getSha256Digest();
            for (Path file : files) {
                DigestUtils.updateDigest(digest, file);
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException failure) {
            throw name.error("cannot be read: " + failure.getMessage());
        }
    }

    /** An outline that loses its open sea with a separate water has other conditions on its walls. */
    public static Checksums ofShore(Waters waters, Domain outline, Path file) {
        String read = waters.checksum() + (outline.patches().contains(List.of("sea")) ? "" : " enclosed");
        return new Checksums(read, Waters.isGeoJson(file) ? ofVertices(waters, outline) : read);
    }

    /** Single precision hides how a platform rounds the projection. */
    private static String ofVertices(Waters waters, Domain outline) {
        MessageDigest digest = DigestUtils.getSha256Digest();
        digest.update(waters.projection().map(Object::toString).orElse("").getBytes(StandardCharsets.UTF_8));
        for (List<double[]> vertices : List.of(waters.vertices(), outline.vertices())) {
            ByteBuffer bytes = ByteBuffer.allocate(2 * Float.BYTES * vertices.size());
            vertices.forEach(vertex -> bytes.putFloat((float) vertex[0]).putFloat((float) vertex[1]));
            digest.update(bytes.array());
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}

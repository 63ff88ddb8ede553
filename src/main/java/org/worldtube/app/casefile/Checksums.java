package org.worldtube.app.casefile;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.worldtube.mesh.io.Domain;
import org.worldtube.mesh.io.Waters;

/** What a resumed study compares in place of the paths of its files, so that a case may be moved. */
final class Checksums {
    private Checksums() {}

    static String of(List<Path> files, Value name) {
        try {
            MessageDigest digest = sha256();
            for (Path file : files) {
                try (InputStream content = new DigestInputStream(Files.newInputStream(file), digest)) {
                    content.transferTo(OutputStream.nullOutputStream());
                }
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException failure) {
            throw name.error("cannot be read: " + failure.getMessage());
        }
    }

    /** A forecast is too large to hash. Single precision hides how a platform rounds the projection. */
    static String of(Waters waters, Domain outline) {
        MessageDigest digest = sha256();
        digest.update(waters.projection().map(Object::toString).orElse("").getBytes(StandardCharsets.UTF_8));
        for (List<double[]> vertices : List.of(waters.vertices(), outline.vertices())) {
            ByteBuffer bytes = ByteBuffer.allocate(2 * Float.BYTES * vertices.size());
            vertices.forEach(vertex -> bytes.putFloat((float) vertex[0]).putFloat((float) vertex[1]));
            digest.update(bytes.array());
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}

package org.worldtube.app.report;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.zip.DeflaterInputStream;
import org.apache.commons.io.output.UnsynchronizedByteArrayOutputStream;

/** Integers as base64 text, which unpack.js reads. Seven bits go in a byte, so small ones of either sign are short. */
final class Varints {
    private final UnsynchronizedByteArrayOutputStream bytes =
            UnsynchronizedByteArrayOutputStream.builder().get();

    void add(int value) {
        int rest = value < 0 ? -2 * value - 1 : 2 * value;
        for (; rest >= 128; rest /= 128) {
            bytes.write(128 + rest % 128);
        }
        bytes.write(rest);
    }

    /** Adds how far a value is from the last one of its kind, which {@code previous} keeps. */
    void addChange(int value, int[] previous, int kind) {
        add(value - previous[kind]);
        previous[kind] = value;
    }

    /** In zlib's format. */
    String deflated() {
        try (InputStream deflated = new DeflaterInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            return Base64.getEncoder().encodeToString(deflated.readAllBytes());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    String text() {
        return Base64.getEncoder().withoutPadding().encodeToString(bytes.toByteArray());
    }
}

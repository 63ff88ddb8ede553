package org.worldtube.app.report;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.DeflaterInputStream;

/** Integers as base64 text, which unpack.js reads. Seven bits go in a byte, so small ones of either sign are short. */
final class Varints {
    private static final int MAX_BYTES_EACH = 5;

    private byte[] bytes = new byte[1 << 10];
    private int length;

    void add(int value) {
        if (length + MAX_BYTES_EACH > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
        int rest = value < 0 ? -2 * value - 1 : 2 * value;
        for (; rest >= 128; rest /= 128) {
            bytes[length++] = (byte) (128 + rest % 128);
        }
        bytes[length++] = (byte) rest;
    }

    /** Adds how far a value is from the last one of its kind, which {@code previous} keeps. */
    void addChange(int value, int[] previous, int kind) {
        add(value - previous[kind]);
        previous[kind] = value;
    }

    /** In zlib's format. */
    String deflated() {
        try (InputStream deflated = new DeflaterInputStream(new ByteArrayInputStream(bytes, 0, length))) {
            return Base64.getEncoder().encodeToString(deflated.readAllBytes());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    String text() {
        return Base64.getEncoder().withoutPadding().encodeToString(Arrays.copyOf(bytes, length));
    }
}

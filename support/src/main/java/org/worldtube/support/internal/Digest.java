package org.worldtube.support.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.LongStream;

/** The first 64 bits of the SHA-256 of some lists. Checkpoints store them, so their encoding must not change. */
public final class Digest {
    private final MessageDigest sha256;
    private final ByteBuffer word = ByteBuffer.allocate(Long.BYTES);

    public Digest() {
        try {
            sha256 = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    public Digest add(double... numbers) {
        return add(numbers.length, Arrays.stream(numbers).mapToLong(Double::doubleToLongBits));
    }

    public Digest add(int... numbers) {
        return add(numbers.length, Arrays.stream(numbers).asLongStream());
    }

    public Digest add(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        put(bytes.length);
        sha256.update(bytes);
        return this;
    }

    /** Sixteen hexadecimal digits. */
    public String finish() {
        return HexFormat.of().formatHex(sha256.digest(), 0, Long.BYTES);
    }

    /** A list of so many numbers. */
    public Digest add(int count, LongStream numbers) {
        put(count);
        numbers.forEachOrdered(this::put);
        return this;
    }

    private void put(long number) {
        sha256.update(word.putLong(0, number).array());
    }
}

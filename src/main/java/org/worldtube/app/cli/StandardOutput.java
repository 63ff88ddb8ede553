package org.worldtube.app.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Locale;

/** Standard output, which drops what it is given once its reader has gone, as after {@code | head}. */
final class StandardOutput extends OutputStream {
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private boolean unread;

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        try {
            if (!unread) {
                out.write(bytes, from, length);
            }
        } catch (IOException failure) {
            unread = isClosedPipe(String.valueOf(failure.getMessage()));
            if (!unread) {
                throw failure;
            }
        }
    }

    /** Java gives the cause only in the system's words and the user's language, so a pipe is broken to learn those. */
    private static boolean isClosedPipe(String cause) throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (Pipe.SinkChannel sink = pipe.sink()) {
            sink.write(ByteBuffer.allocate(1));
        } catch (IOException broken) {
            if (cause.equals(broken.getMessage())) {
                return true;
            }
        }
        // On Windows, Java's own pipes are sockets, which fail in other words.
        return cause.toLowerCase(Locale.ROOT).contains("pipe");
    }
}

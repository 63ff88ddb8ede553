package org.worldtube.natives.tetgen;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The program of the child JVM. It works on three files in its working folder, and needs no class but ours. */
final class Child {
    static final String LIBRARY = "wrapper.so";
    static final String REQUEST = "request";
    static final String REPLY = "reply";

    /** The exit status if the wrapper or TetGen itself cannot be loaded. */
    static final int NO_LIBRARY = 40;
    /** The exit status is this plus TetGen's own code if TetGen gives up. */
    static final int GAVE_UP = 50;

    static final int SELF_INTERSECTION = 3;

    /** TetGen 1.5 returns the faces that -d finds. 1.6 gives up, and lists one of each pair here, with its marker last. */
    private static final Path SKIPPED_FACES = Path.of("tetgen-tmpfile_skipped.face");

    private Child() {}

    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        try {
            System.load(Path.of(LIBRARY).toAbsolutePath().toString());
        } catch (UnsatisfiedLinkError missing) {
            System.out.println(missing.getMessage());
            Runtime.getRuntime().halt(NO_LIBRARY);
        }
        Request request = (Request) read(Path.of(REQUEST));
        Object[] made = new Object[5];
        int code = tetrahedralize(
                request.switches(), request.points(), request.facets(), request.holes(), request.regions(), made);
        if (code == SELF_INTERSECTION && request.switches().contains("d") && Files.exists(SKIPPED_FACES)) {
            int[] markers = Files.readAllLines(SKIPPED_FACES).stream()
                    .skip(1)
                    .mapToInt(line -> Integer.parseInt(line.substring(line.lastIndexOf(' ') + 1)))
                    .toArray();
            made = new Object[] {new double[0], new int[0], new int[0], markers, new double[0]};
            code = markers.length > 0 ? 0 : code;
        }
        if (code != 0) {
            Runtime.getRuntime().halt(GAVE_UP + code);
        }
        write(
                Path.of(REPLY),
                new Reply((double[]) made[0], (int[]) made[1], (int[]) made[2], (int[]) made[3], (double[]) made[4]));
    }

    static Object read(Path file) throws IOException, ClassNotFoundException {
        try (ObjectInputStream stream = new ObjectInputStream(Files.newInputStream(file))) {
            return stream.readObject();
        }
    }

    static void write(Path file, Object message) throws IOException {
        try (ObjectOutputStream stream = new ObjectOutputStream(Files.newOutputStream(file))) {
            stream.writeObject(message);
        }
    }

    private static native int tetrahedralize(
            String switches, double[] points, int[] facets, double[] holes, double[] regions, Object[] made);
}

package org.worldtube.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.worldtube.adapt.Level;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Solution;
import org.worldtube.output.internal.vtk.LevelArrays;
import org.worldtube.output.internal.vtk.VtuFile;
import org.worldtube.support.TextFiles;

/** Single VTU files, for ParaView. Each replaces whatever has its name, and fails with {@link UncheckedIOException}. */
public final class Vtu {
    private Vtu() {}

    /** The whole solution, with z = t; or its triangles, if it is steady. */
    public static void write(Solution solution, Path file) {
        write(new LevelArrays(solution)::writeTo, file);
    }

    /** The same with the level's indicators, marks and errors, as {@link StudyFiles} writes it. */
    public static void write(Level level, Path file) {
        write(new LevelArrays(level)::writeTo, file);
    }

    /** Any cells, such as one of {@link Slices}, which lies in the plane z = 0. */
    public static void write(CellView cells, Path file) {
        write(new VtuFile(cells)::writeTo, file);
    }

    private static void write(OutputFolder.Content content, Path file) {
        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            content.writeTo(channel);
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot write " + file + ": " + TextFiles.reason(failure), failure);
        }
    }
}

package org.worldtube.app.text;

import java.io.IOException;
import java.nio.file.Path;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.TextFiles;

/** Reads a small text file that the user named. */
public final class TextFile {
    private TextFile() {}

    /** Like {@link TextFiles#read}, but a failure is a {@link BadInputException} that names the file. */
    public static String read(Path file, int mostBytes) {
        try {
            return TextFiles.read(file, mostBytes);
        } catch (IOException failure) {
            throw new BadInputException(file + ": " + TextFiles.reason(failure), failure);
        }
    }
}

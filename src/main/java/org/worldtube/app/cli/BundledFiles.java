package org.worldtube.app.cli;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/** The copy of {@code examples/} that the build puts on the class path. */
final class BundledFiles {
    private static final String FOLDER = "org/worldtube/app/examples";

    private BundledFiles() {}

    /** Every file's path below the folder, with forward slashes, sorted. */
    static List<String> names() throws IOException {
        Path classes;
        try {
            classes = Path.of(BundledFiles.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException failure) {
            throw new IOException("cannot find the bundled examples", failure);
        }
        if (Files.isDirectory(classes)) {
            return namesBelow(classes.resolve(FOLDER));
        }
        try (FileSystem jar = FileSystems.newFileSystem(classes)) {
            return namesBelow(jar.getPath(FOLDER));
        }
    }

    static byte[] read(String name) throws IOException {
        return IOUtils.resourceToByteArray("/" + FOLDER + "/" + name);
    }

    private static List<String> namesBelow(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString().replace('\\', '/'))
                    .sorted()
                    .toList();
        }
    }
}

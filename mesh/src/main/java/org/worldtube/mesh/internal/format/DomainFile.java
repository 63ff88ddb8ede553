package org.worldtube.mesh.internal.format;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.geometry.Geometry;

/**
 * A domain file, read and checked.
 *
 * @param name its path, for messages
 * @param files the file and those of its companions that were read
 * @param notes what the user should know about how it was understood
 */
public record DomainFile(String name, Geometry geometry, List<Path> files, List<String> notes) {
    private static final List<Format> FORMATS =
            List.of(new GmshFormat(), new VtuFormat(), new MeditFormat(), new NodeEleFormat(), new PolyFormat());

    /**
     * Reads a file in the format that its extension names.
     *
     * @throws BadInputException if it cannot be read or used
     */
    public static DomainFile read(Path path) {
        Source source = new Source(path);
        for (Format format : FORMATS) {
            if (format.extensions().contains(source.extension())) {
                Geometry geometry = format.read(source);
                return new DomainFile(path.toString(), geometry, source.files(), source.notes());
            }
        }
        throw new BadInputException(path + ": unknown format; the name of a domain file ends in one of "
                + FORMATS.stream()
                        .flatMap(format -> format.extensions().stream())
                        .collect(Collectors.joining(" ")));
    }
}

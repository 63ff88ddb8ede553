package org.worldtube.mesh.internal.format;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.domain.DomainGeometry;
import org.worldtube.mesh.internal.format.gmsh.GmshFormat;
import org.worldtube.mesh.internal.format.input.Format;
import org.worldtube.mesh.internal.format.input.SourceFile;
import org.worldtube.mesh.internal.format.vtu.VtuFormat;

/**
 * A domain file, read and checked.
 *
 * @param name its path, for messages
 * @param files the file and those of its companions that were read
 * @param notes what the user should know about how it was understood
 * @param namingNotes those of the notes that may tell why a boundary or a region is not found
 */
public record DomainFile(
        String name, DomainGeometry geometry, List<Path> files, List<String> notes, List<String> namingNotes) {
    /** A format, and the endings of its files' names in lower case. */
    private record Entry(Format format, List<String> extensions) {}

    private static final List<Entry> FORMATS = List.of(
            new Entry(new GmshFormat(), List.of(".msh", ".msh2", ".msh4", ".gmsh")),
            new Entry(new VtuFormat(null, null), List.of(".vtu")),
            new Entry(new MeditFormat(), List.of(".mesh")),
            new Entry(new NodeEleFormat(), List.of(".ele", ".node")),
            new Entry(new PolyFormat(), List.of(".poly", ".smesh")));

    /**
     * Reads a file in the format that its extension names.
     *
     * @throws BadInputException if it cannot be read or used
     */
    public static DomainFile read(Path path, @Nullable String boundaryArray, @Nullable String regionArray) {
        SourceFile source = new SourceFile(path);
        for (Entry entry : FORMATS) {
            if (entry.extensions().contains(source.extension())) {
                Format format = entry.format();
                if (format instanceof VtuFormat) {
                    format = new VtuFormat(boundaryArray, regionArray);
                } else if (boundaryArray != null || regionArray != null) {
                    throw new BadInputException(path + ": only a VTU file has arrays to choose its groups from");
                }
                DomainGeometry geometry = format.read(source);
                return new DomainFile(path.toString(), geometry, source.files(), source.notes(), source.namingNotes());
            }
        }
        throw new BadInputException(path + ": unknown format; the name of a domain file ends in one of "
                + FORMATS.stream().flatMap(entry -> entry.extensions().stream()).collect(Collectors.joining(" "))
                + ", or for a coast in .geojson or .nc");
    }
}

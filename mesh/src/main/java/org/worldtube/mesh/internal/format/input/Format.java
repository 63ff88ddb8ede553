package org.worldtube.mesh.internal.format.input;

import java.util.List;
import org.worldtube.mesh.internal.domain.DomainGeometry;

/** A kind of domain file. To add one, implement this and list it in {@code DomainFile}. */
public interface Format {
    /** The endings of its files' names, in lower case and with the dot. */
    List<String> extensions();

    /** Reads the file, or throws a {@code BadInputException} that names the place and the cause. */
    DomainGeometry read(SourceFile source);
}

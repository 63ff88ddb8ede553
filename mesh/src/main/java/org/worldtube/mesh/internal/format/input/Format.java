package org.worldtube.mesh.internal.format.input;

import java.util.List;
import org.worldtube.mesh.internal.domain.DomainGeometry;
import org.worldtube.mesh.internal.format.DomainFile;

/** A kind of domain file. To add one, implement this and list it in {@link DomainFile}. */
public interface Format {
    /** The endings of its files' names, in lower case and with the dot. */
    List<String> extensions();

    /** Reads the file, or throws a {@code BadInputException} that names the place and the cause. */
    DomainGeometry read(SourceFile source);
}

package org.worldtube.mesh.internal.format.input;

import org.worldtube.mesh.internal.domain.DomainGeometry;

/** A kind of domain file. To add one, implement this and list it in {@code DomainFile}. */
public interface Format {

    /** Reads the file, or throws a {@code BadInputException} that names the place and the cause. */
    DomainGeometry read(SourceFile source);
}

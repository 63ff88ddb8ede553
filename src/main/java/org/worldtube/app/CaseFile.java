package org.worldtube.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.worldtube.adapt.Study;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.app.text.Findings;
import org.worldtube.app.text.Places;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** A case file, read and checked as the command line does it. Its {@code [output]} section is checked, but not used. */
public final class CaseFile {
    private final Case content;

    private CaseFile(Case content) {
        this.content = content;
    }

    /**
     * Reads a case, and makes its starting mesh.
     *
     * @param settings each a {@code KEY=VALUE} that replaces one of the file's, like {@code --set}
     * @throws BadInputException with the file, line, key and cause
     */
    public static CaseFile read(Path file, String... settings) {
        return new CaseFile(CaseReader.read(file, List.of(settings)));
    }

    public Problem problem() {
        return content.problem();
    }

    /** The starting mesh. */
    public Mesh mesh() {
        return content.mesh();
    }

    /** The study of that problem from that mesh, with the case's method, solver, strategy and stops. */
    public Study study() {
        return content.study();
    }

    /** What {@code worldtube check} would note or warn of, such as a wind into a sealed wall. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(content.notes());
        Findings.warnings(problem(), mesh())
                .forEach(warning -> warnings.add(Places.retold(warning, content.georeference())));
        return List.copyOf(warnings);
    }
}

package org.worldtube.app.run;

import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.Output;
import org.worldtube.app.paper.MatrixExport;
import org.worldtube.app.report.Report;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.output.OutputFolder;
import org.worldtube.output.StudyFiles;

/** The files that a case asks for: those of any study, the report and the matrices. */
final class Results {
    private static final String REPORT = "report.html";

    private final Case study;
    private final OutputFolder folder;
    private final StudyFiles files;

    /** Touches nothing yet: an earlier run's files stay until this one has a level to put in their place. */
    Results(Case study, OutputFolder folder, ConvergenceTable resumed) {
        this.study = study;
        this.folder = folder;
        Output output = study.output();
        files = StudyFiles.builder()
                .levels(StudyFiles.Levels.valueOf(output.vtu().name()))
                .frames(output.frames())
                .probes(CaseProbes.of(study))
                .settings(study.settings(), study.definingSettings())
                .after(resumed)
                .in(folder);
        if (output.report()) {
            folder.requireFree(REPORT);
        }
        if (output.matrices()) {
            MatrixExport.PATHS.forEach(folder::requireFree);
        }
        study.domainFiles().forEach(folder::requireUntouched);
    }

    ConvergenceTable table() {
        return files.table();
    }

    /** Stores a new level. */
    void add(Level level) {
        files.add(level);
    }

    /** Writes what shows the last level. */
    void finish(Level last, String outcome) {
        files.finish(last);
        if (study.output().report()) {
            folder.writeText(REPORT, Report.html(study, table(), last.solution(), CaseProbes.of(study), outcome));
        }
        if (study.output().matrices()) {
            MatrixExport.write(folder, study.discretization(), study.problem(), last.mesh());
        }
    }
}

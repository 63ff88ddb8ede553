package org.worldtube.app.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.Output;
import org.worldtube.app.checkpoint.Checkpoint;
import org.worldtube.app.checkpoint.CheckpointWriter;
import org.worldtube.app.folder.OutputFolder;
import org.worldtube.app.folder.OwnFile;
import org.worldtube.app.paper.MatrixExport;
import org.worldtube.app.report.Film;
import org.worldtube.app.report.Report;
import org.worldtube.app.table.Line;
import org.worldtube.app.table.Table;
import org.worldtube.app.vtk.Cuts;
import org.worldtube.app.vtk.Grid;
import org.worldtube.app.vtk.PvdFile;
import org.worldtube.app.vtk.VtuFile;
import org.worldtube.support.internal.Parallel;

/** The files of one study, written in such an order that every level in the table can be read and resumed from. */
final class Results {
    /** Waiting for the disk would be much of a short run, of which a power failure costs little. */
    private static final double SECONDS_WORTH_FORCING = 10;

    private final Case study;
    private final Output output;
    private final OutputFolder folder;
    private final List<Line> lines;
    private final Set<Integer> levelFiles = new TreeSet<>();
    private boolean begun;

    /** Touches nothing yet: an earlier run's files stay until this one has a level to put in their place. */
    Results(Case study, OutputFolder folder, List<Line> resumed) {
        this.study = study;
        this.folder = folder;
        output = study.output();
        lines = new ArrayList<>(resumed);
        for (int level = 0; level < lines.size(); level++) {
            if (folder.holds(OwnFile.LEVEL.path(level))) {
                levelFiles.add(level);
            }
        }
        expectedFiles().forEach(folder::requireFree);
        study.domainFiles().forEach(folder::requireUntouched);
    }

    List<Line> lines() {
        return lines;
    }

    /** Stores a new level. */
    void add(Level level) {
        removeStaleFiles();
        Line line = Line.of(level);
        List<Line> longer = new ArrayList<>(lines);
        longer.add(line);
        writeMesh(level);
        folder.write(OwnFile.CHECKPOINT.path(), file -> {
            CheckpointWriter.write(Checkpoint.of(study, longer, level.solution()), file);
            if (level.row().elapsedSeconds() > SECONDS_WORTH_FORCING) {
                file.force(false);
            }
        });
        lines.add(line);
        writeTables();
    }

    /** Writes what shows the last level. */
    void finish(Level last, String outcome) {
        if (!begun) {
            removeStaleFiles();
            writeMesh(last);
            writeTables();
        }
        if (!output.probes().isEmpty()) {
            folder.writeText(OwnFile.PROBES.path(), Probes.csv(output.probes(), last.solution()));
        }
        if (output.frames() > 0 || output.report()) {
            Cuts cuts = new Cuts(last.solution());
            Film film = new Film(last.solution(), cuts);
            if (output.frames() > 0) {
                writeFrames(cuts, film);
            }
            if (output.report()) {
                folder.writeText(OwnFile.REPORT.path(), Report.html(study, lines, film, outcome));
            }
        }
        if (output.matrices()) {
            MatrixExport.write(folder, study.scheme().discretization(), study.problem(), last.mesh());
        }
    }

    private List<String> expectedFiles() {
        List<String> paths = new ArrayList<>(resumableFiles());
        if (output.vtu() == Output.Vtu.NONE && levelFiles.isEmpty()) {
            paths.remove(OwnFile.LEVEL_LIST.path());
        } else {
            paths.add(OwnFile.LEVEL.path(lines.size()));
        }
        if (!output.probes().isEmpty()) {
            paths.add(OwnFile.PROBES.path());
        }
        if (output.frames() > 0) {
            paths.add(OwnFile.FRAME_LIST.path());
        }
        for (int frame = 0; frame < output.frames(); frame++) {
            paths.add(OwnFile.FRAME.path(frame));
        }
        if (output.report()) {
            paths.add(OwnFile.REPORT.path());
        }
        if (output.matrices()) {
            paths.addAll(MatrixExport.PATHS);
        }
        return paths;
    }

    /** Those that stay true when a study goes on. */
    private Set<String> resumableFiles() {
        Set<String> paths = new HashSet<>();
        for (OwnFile kind :
                List.of(OwnFile.CSV, OwnFile.MARKDOWN, OwnFile.LATEX, OwnFile.CHECKPOINT, OwnFile.LEVEL_LIST)) {
            paths.add(kind.path());
        }
        levelFiles.forEach(level -> paths.add(OwnFile.LEVEL.path(level)));
        return paths;
    }

    private void removeStaleFiles() {
        if (!begun) {
            Set<String> kept = lines.isEmpty() ? Set.of() : resumableFiles();
            folder.remove(path -> !kept.contains(path) && !path.startsWith("compare."));
            begun = true;
        }
    }

    private void writeMesh(Level level) {
        if (output.vtu() != Output.Vtu.NONE && !levelFiles.contains(level.index())) {
            folder.write(OwnFile.LEVEL.path(level.index()), VtuFile.ofLevel(level.solution())::writeTo);
            levelFiles.add(level.index());
        }
        Set<String> superseded = new HashSet<>();
        PvdFile list = new PvdFile();
        for (int index : List.copyOf(levelFiles)) {
            if (output.vtu() == Output.Vtu.LAST && index < level.index()) {
                superseded.add(OwnFile.LEVEL.path(index));
                levelFiles.remove(index);
            } else {
                list.add(index, OwnFile.LEVEL.path(index));
            }
        }
        if (!levelFiles.isEmpty()) {
            folder.writeText(OwnFile.LEVEL_LIST.path(), list.text());
        }
        if (!superseded.isEmpty()) {
            folder.remove(superseded::contains);
        }
    }

    private void writeTables() {
        Table shown = Table.shown(lines);
        folder.writeText(OwnFile.CSV.path(), Table.stored(lines).csv());
        folder.writeText(OwnFile.MARKDOWN.path(), shown.markdown());
        folder.writeText(OwnFile.LATEX.path(), shown.latex());
    }

    private void writeFrames(Cuts cuts, Film film) {
        double[] times = Cuts.equalTimes(study.mesh().bounds(), output.frames());
        Parallel.each(times.length, frame -> {
            Grid cut = cuts.at(times[frame]);
            folder.write(OwnFile.FRAME.path(frame), new VtuFile(cut)::writeTo);
            if (output.report()) {
                film.offer(times[frame], cut);
            }
        });
        PvdFile list = new PvdFile();
        for (int frame = 0; frame < times.length; frame++) {
            list.add(times[frame], OwnFile.FRAME.path(frame));
        }
        folder.writeText(OwnFile.FRAME_LIST.path(), list.text());
    }
}

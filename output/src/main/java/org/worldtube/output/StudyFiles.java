package org.worldtube.output;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.internal.checkpoint.CheckpointWriter;
import org.worldtube.output.internal.checkpoint.StoredState;
import org.worldtube.output.internal.figure.ResidualLog;
import org.worldtube.output.internal.figure.SvgPlot;
import org.worldtube.output.internal.folder.OwnFile;
import org.worldtube.output.internal.vtk.LevelArrays;
import org.worldtube.output.internal.vtk.PvdFile;

/**
 * The files of one study, written in such an order that every level in the table can be read and resumed from. An earlier
 * study's files stay until this one has a level to put in their place.
 */
public final class StudyFiles {
    /** Which levels keep a VTU file. */
    public enum Levels {
        ALL,
        LAST,
        NONE
    }

    /** Waiting for the disk would be much of a short run, of which a power failure costs little. */
    static final double SECONDS_WORTH_FORCING = 10;

    private final OutputFolder folder;
    private final Levels levels;
    private final int frames;
    private final List<Probes.Point> probes;
    private final Map<String, String> settings;
    private final Map<String, String> definingSettings;
    private final Set<Integer> levelFiles = new TreeSet<>();
    private final SlabFiles slabs;
    private final ResidualLog residuals = new ResidualLog();
    private final boolean monitor;
    private ConvergenceTable table;
    private boolean begun;

    private StudyFiles(Builder builder, OutputFolder folder) {
        this.folder = folder;
        levels = builder.levels;
        frames = builder.frames;
        probes = builder.probes;
        settings = builder.settings;
        definingSettings = builder.definingSettings;
        table = builder.table.showing(builder.columns);
        slabs = new SlabFiles(folder, new TreeMap<>(definingSettings).toString());
        for (int level = 0; level < table.lines().size(); level++) {
            if (folder.holds(OwnFile.LEVEL.path(level))) {
                levelFiles.add(level);
            }
        }
        monitor = builder.monitor;
        if (!table.lines().isEmpty() && folder.holds(OwnFile.RESIDUALS.path())) {
            residuals.read(
                    folder.path().resolve(OwnFile.RESIDUALS.path()),
                    table.lines().size());
        }
        expectedFiles().forEach(folder::requireFree);
        Frames.requireFree(folder, frames);
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The levels so far. */
    public ConvergenceTable table() {
        return table;
    }

    /** The text of {@code residuals.svg}, if any level so far has the {@link Builder#monitor}ed steps of its solver. */
    public Optional<String> residualChart() {
        return Optional.of(residuals.plot())
                .filter(plot -> !plot.curves().isEmpty())
                .map(SvgPlot::of);
    }

    /**
     * Solves a study: {@link #add}s each level, shows the table so far to {@code watcher}, and {@link #finish}es.
     *
     * @return the last level; none if a resumed study was at its end already, and then nothing is written
     */
    public Optional<Level> run(Study study, Consumer<ConvergenceTable> watcher) {
        Optional<Level> last = Optional.empty();
        for (Level level : table.lines().isEmpty() ? keeping(study) : resuming(study)) {
            add(level);
            watcher.accept(table);
            last = Optional.of(level);
        }
        last.ifPresent(this::finish);
        return last;
    }

    /**
     * The same study, but it stores each time slab in the folder as soon as that is solved, so that an interrupted run loses
     * only the slab it was in. Once a level is added, the slabs of the one before are gone. {@link #run} does this itself.
     */
    public Study keeping(Study study) {
        return study.keepingSlabsIn(slabs);
    }

    /** Like {@link #keeping}, and it does not solve again the slabs that an interrupted run of the same study has stored. */
    public Study resuming(Study study) {
        slabs.resume();
        return keeping(study);
    }

    /** Stores the next level: its VTU file, the checkpoint, and the table in every form. */
    public void add(Level level) {
        if (!begun) {
            begin();
        }
        ConvergenceTable longer = table.with(level);
        writeLevel(level);
        if (monitor) {
            residuals.add(level.index(), level.solution().convergence().history());
            folder.writeText(OwnFile.RESIDUALS.path(), residuals.csv());
            folder.writeText(OwnFile.RESIDUAL_FIGURE.path(), SvgPlot.of(residuals.plot()));
        }
        slabs.complete(level);
        folder.write(OwnFile.CHECKPOINT.path(), file -> {
            CheckpointWriter.write(StoredState.of(settings, definingSettings, longer.lines(), level), file);
            if (level.row().elapsedSeconds() > SECONDS_WORTH_FORCING) {
                file.force(false);
            }
        });
        table = longer;
        writeTables();
        slabs.keepOnly(level);
    }

    /** Writes the {@link ConvergenceFigure}, and the frames and the probes of the last level, be it one that was added or that of a checkpoint. */
    public void finish(Level last) {
        finish(last, () -> {});
    }

    /**
     * The same, with {@code more} to write other results into the folder, such as {@link AnswerFiles}. Those that a resumed
     * study had before stay until all of these are whole.
     */
    public void finish(Level last, Runnable more) {
        if (!begun) {
            begin();
            writeLevel(last);
            writeTables();
        }
        folder.replace(() -> {
            Solution solution = last.solution();
            int order = solution.ownMeasures().map(Solution.OwnMeasures::order).orElse(solution.degree() + 1);
            ConvergenceFigure.of(table.chosen())
                    .withOrder("", table, order, solution.isSteady() ? 2 : 3)
                    .writeTo(folder);
            if (!probes.isEmpty()) {
                folder.writeText(
                        OwnFile.PROBES.path(),
                        Probes.of(last.solution(), probes).csv());
            }
            Frames.exact(last.solution()).writeTo(folder, frames);
            more.run();
        });
    }

    private Set<String> expectedFiles() {
        Set<String> paths = new TreeSet<>(resumableFiles());
        paths.addAll(List.of(OwnFile.FIGURE.path(), OwnFile.LATEX_FIGURE.path()));
        if (!monitor) {
            paths.removeAll(List.of(OwnFile.RESIDUALS.path(), OwnFile.RESIDUAL_FIGURE.path()));
        }
        if (levels == Levels.NONE && levelFiles.isEmpty()) {
            paths.remove(OwnFile.LEVEL_LIST.path());
        } else {
            paths.add(OwnFile.LEVEL.path(table.lines().size()));
        }
        if (!probes.isEmpty()) {
            paths.add(OwnFile.PROBES.path());
        }
        return paths;
    }

    /** Those that stay true when a study goes on. */
    private Set<String> resumableFiles() {
        Set<String> paths = new HashSet<>();
        for (OwnFile kind : List.of(
                OwnFile.CSV,
                OwnFile.MARKDOWN,
                OwnFile.LATEX,
                OwnFile.SHORT_LATEX,
                OwnFile.RESIDUALS,
                OwnFile.RESIDUAL_FIGURE,
                OwnFile.CHECKPOINT,
                OwnFile.LEVEL_LIST)) {
            paths.add(kind.path());
        }
        levelFiles.forEach(level -> paths.add(OwnFile.LEVEL.path(level)));
        return paths;
    }

    /** Another study's results would pass for this one's, so they go at once. Its own are still true of their level. */
    private void begin() {
        Predicate<String> earlier = path -> !SlabFiles.isSlab(path) && !path.startsWith("compare");
        if (table.lines().isEmpty()) {
            folder.remove(earlier);
        } else {
            folder.outdate(earlier.and(Predicate.not(resumableFiles()::contains)));
        }
        begun = true;
    }

    private void writeLevel(Level level) {
        if (levels != Levels.NONE && !levelFiles.contains(level.index())) {
            folder.write(OwnFile.LEVEL.path(level.index()), new LevelArrays(level)::writeTo);
            levelFiles.add(level.index());
        }
        Set<String> superseded = new HashSet<>();
        PvdFile list = new PvdFile();
        for (int index : List.copyOf(levelFiles)) {
            if (levels == Levels.LAST && index < level.index()) {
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
        Table full = table.full();
        // Chosen columns do not show by their titles that the file is ours.
        String inMarkdown = table.hasChosenColumns() ? "<!-- " + OwnFile.MARK + " -->\n\n" : "";
        String inLatex = table.hasChosenColumns() ? "% " + OwnFile.MARK + "\n" : "";
        folder.writeText(OwnFile.CSV.path(), table.stored().csv());
        folder.writeText(OwnFile.MARKDOWN.path(), inMarkdown + full.markdown());
        folder.writeText(OwnFile.LATEX.path(), inLatex + full.latex());
        folder.writeText(OwnFile.SHORT_LATEX.path(), inLatex + table.brief().latex());
    }

    /** Chooses the files. By default every level has one, and there are no frames or probes. */
    public static final class Builder {
        private Levels levels = Levels.ALL;
        private int frames;
        private boolean monitor;
        private List<String> columns = List.of();
        private List<Probes.Point> probes = List.of();
        private Map<String, String> settings = Map.of();
        private Map<String, String> definingSettings = Map.of();
        private ConvergenceTable table = ConvergenceTable.EMPTY;

        private Builder() {}

        public Builder levels(Levels kept) {
            levels = kept;
            return this;
        }

        /** How many cuts of the last level to write, at equal times. A steady solution gets none. */
        public Builder frames(int count) {
            if (count < 0) {
                throw new BadInputException("the number of frames cannot be " + count);
            }
            frames = count;
            return this;
        }

        /** Whether to write each level's {@code Convergence.history()}, as {@code residuals.csv} and {@code residuals.svg}. */
        public Builder monitor(boolean wanted) {
            monitor = wanted;
            return this;
        }

        /** See {@link ConvergenceTable#showing}. */
        public Builder columns(List<String> titles) {
            columns = List.copyOf(titles);
            return this;
        }

        public Builder probes(List<Probes.Point> points) {
            probes = List.copyOf(points);
            return this;
        }

        /**
         * Words of your own for the checkpoint to keep.
         *
         * @param all whatever describes the study; a comparison lists those that differ
         * @param defining those to look at before resuming, to know that the study is still the same
         */
        public Builder settings(Map<String, String> all, Map<String, String> defining) {
            settings = new LinkedHashMap<>(all);
            definingSettings = new LinkedHashMap<>(defining);
            return this;
        }

        /** Goes on from the table of a {@link Checkpoint}, and keeps the files of its levels. */
        public Builder after(ConvergenceTable earlier) {
            table = earlier;
            return this;
        }

        /**
         * Writes nothing yet.
         *
         * @throws BadInputException if someone else's file has the name of one that is to be written
         */
        public StudyFiles in(OutputFolder folder) {
            return new StudyFiles(this, folder);
        }
    }
}

package org.worldtube.app.run;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.MemoryLimitException;
import org.worldtube.adapt.Row;
import org.worldtube.adapt.SlabWatcher;
import org.worldtube.adapt.Study;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.checkpoint.EarlierStudy;
import org.worldtube.app.checkpoint.Resumption;
import org.worldtube.app.text.Advice;
import org.worldtube.app.text.Findings;
import org.worldtube.app.text.Places;
import org.worldtube.app.text.Terminal;
import org.worldtube.fem.SolverException;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.Checkpoint;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.output.OutputFolder;
import org.worldtube.output.Summary.Status;
import org.worldtube.output.TablePrinter;
import org.worldtube.support.Heap;

/** One run of a case: solves level by level, prints the table and fills the output folder. */
public final class StudyRun {
    /** Where a run begins. */
    public enum Start {
        ANEW,
        FROM_CHECKPOINT
    }

    private final Case study;
    private final StoppingStatus goal;
    private final OutputFolder folder;
    private final TablePrinter table;
    private final Progress progress;
    private final PrintWriter errors;
    private final EarlierStudy earlier;
    private @Nullable Level last;
    private @Nullable String stagnation;

    private StudyRun(Case study, OutputFolder folder, Progress progress, PrintWriter out, PrintWriter errors) {
        this.study = study;
        this.folder = folder;
        this.progress = progress;
        this.errors = errors;
        earlier = new EarlierStudy(folder, this::warn);
        goal = new StoppingStatus(study.stopping());
        table = new TablePrinter(out, Terminal.width());
    }

    /** Runs a case. Whatever it throws, the levels in the table stay readable and can be resumed from. */
    public static Status run(Case study, Path path, Start start, PrintWriter out, PrintWriter errors) {
        CaseProbes.requireInside(study);
        // Those of earlier work in this process are not this run's.
        Heap.takeNotes();
        try (OutputFolder folder =
                        OutputFolder.open(path, Advice.OTHER_FOLDER, warning -> errors.println("warning: " + warning));
                Progress progress = Progress.on(errors)) {
            StudyRun run = new StudyRun(study, folder, progress, out, errors);
            Interruption interruption = new Interruption(run::interrupted);
            try (EarlierStudy earlier = run.earlier) {
                Status end = Places.retelling(study.georeference(), () -> run.solveAndWrite(start));
                earlier.replaced(end == Status.DONE);
                return end;
            } finally {
                interruption.cancel();
            }
        }
    }

    private Status solveAndWrite(Start start) {
        Results results = start == Start.FROM_CHECKPOINT ? resume() : new Results(study, folder);
        if (start == Start.ANEW) {
            earlier.keepFrom(study);
        }
        int slabs =
                last == null ? study.slabs().count() : last.solution().slabs().size();
        say(study.name() + ": " + (last == null ? "starting" : "resuming after level " + last.index()) + " in "
                + folder.path() + (slabs > 1 ? ", with " + slabs + " time slabs" : ""));
        Findings.warnings(study.problem(), study.mesh()).forEach(this::warn);
        if (last != null) {
            progress.print(() -> table.show(results.table()));
            last = results.study(start).restored(last);
        }
        Level level;
        try {
            level = solveLevels(results, start);
        } catch (MemoryLimitException tooLarge) {
            if (last == null) {
                throw new BadInputException(
                        study.file() + ": " + tooLarge.getMessage() + "; use a coarser mesh, or " + Advice.MORE_MEMORY,
                        tooLarge);
            }
            finish(
                    results,
                    last,
                    Status.LIMIT_REACHED,
                    goal.verdict(last) + "; " + tooLarge.getMessage() + "; " + Advice.MORE_MEMORY
                            + ", and go on with --resume");
            return Status.LIMIT_REACHED;
        } catch (SolverException | BadInputException | OutOfMemoryError failure) {
            if (last != null) {
                finish(
                        results,
                        last,
                        Status.FAILED,
                        "the run failed after level " + last.index() + "; --resume goes on from there");
            }
            if (failure instanceof SolverException unsolved && unsolved.isNonConvergence()) {
                throw SolverException.notConverged(unsolved.getMessage()
                        + Findings.likelyCause(study.problem(), study.mesh())
                                .map(cause -> ". " + retold(cause))
                                .orElse(""));
            }
            throw failure;
        }
        Status status = study.stopping().isMissedBy(level) ? Status.LIMIT_REACHED : Status.DONE;
        finish(
                results,
                level,
                status,
                stagnation == null ? goal.outcome(level) : goal.verdict(level) + "; " + stagnation);
        return status;
    }

    private Results resume() {
        Optional<String> superseded = earlier.superseded(study);
        if (superseded.isPresent()) {
            warn(superseded.get());
            return new Results(study, folder);
        }
        Path file = folder.path().resolve(Checkpoint.FILE_NAME);
        if (Files.exists(file)) {
            progress.step("reading checkpoint", 0);
            Resumption resumption = Resumption.of(study, file, this::warn);
            last = resumption.last();
            return new Results(
                    study, folder, resumption.table(), CaseProbes.within(last.solution(), study, this::warn));
        }
        if (folder.holds(ConvergenceTable.FILE_NAME)) {
            throw new BadInputException(file + " is missing; to replace the results there, run without --resume");
        }
        warn(folder.path() + " holds no checkpoint, so the study begins at level 0");
        return new Results(study, folder);
    }

    /** Returns the last level. */
    private Level solveLevels(Results results, Start start) {
        Study watched = results.study(start)
                .watching((work, slab, count) -> showProgress(
                        results,
                        work == SlabWatcher.Work.SOLVING ? "solving" : "checking",
                        ", slab " + (slab + 1) + " of " + count));
        Iterator<Level> levels = (last == null ? watched : watched.after(last)).iterator();
        CostPrediction outlook = new CostPrediction(study, (double) Heap.bytes());
        for (boolean first = true; last == null || (stagnation == null && levels.hasNext()); first = false) {
            showProgress(results, "solving", "");
            if (last != null) {
                results.leave(last);
            }
            Level level = levels.next();
            if (first && start == Start.FROM_CHECKPOINT) {
                earlier.keepSlabsFrom(() -> results.add(level));
            } else {
                results.add(level);
            }
            last = level;
            progress.print(() -> table.show(results.table()));
            results.heapNotes(level).forEach(this::say);
            goal.note(level).ifPresent(note -> say("note: " + note));
            outlook.after(results.table().rows(), level).ifPresent(this::say);
            stagnation = Stagnation.of(results.table(), level, study.stopping()).orElse(null);
        }
        return last;
    }

    private void finish(Results results, Level level, Status status, String outcome) {
        progress.step("writing the results", 1);
        String closing = outcome
                + Findings.violatedBounds(study.problem(), study.mesh(), level.solution())
                        .map(excursion -> "; " + retold(excursion))
                        .orElse("");
        results.finish(level, status, closing).forEach(this::say);
    }

    private void showProgress(Results results, String work, String part) {
        List<Row> rows = results.table().rows();
        progress.step(work + " level " + rows.size() + part, last == null ? 0 : goal.share(rows, last));
    }

    private void interrupted() {
        progress.close();
        folder.abandon();
        say(study.name() + ": interrupted; the finished levels are in " + folder.path() + ", and --resume goes on");
    }

    private void warn(String warning) {
        say("warning: " + retold(warning));
    }

    private String retold(String message) {
        return Places.retold(message, study.georeference());
    }

    private void say(String line) {
        progress.print(() -> {
            errors.println(line);
            errors.flush();
        });
    }
}

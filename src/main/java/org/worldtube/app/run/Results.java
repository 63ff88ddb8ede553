package org.worldtube.app.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Study;
import org.worldtube.adapt.goal.GoalEstimate;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.Output;
import org.worldtube.app.casefile.Units;
import org.worldtube.app.paper.MatrixExport;
import org.worldtube.app.report.Report;
import org.worldtube.app.report.TubeLevels;
import org.worldtube.app.text.Advice;
import org.worldtube.app.text.Product;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.SolverException;
import org.worldtube.output.AnswerFiles;
import org.worldtube.output.Answers;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.output.Frames;
import org.worldtube.output.Legend;
import org.worldtube.output.OutputFolder;
import org.worldtube.output.Questions;
import org.worldtube.output.StudyFiles;
import org.worldtube.output.Summary;
import org.worldtube.support.Heap;
import org.worldtube.support.Threads;

/** The files that a case asks for: those of any study, the answers, the frames, the report and the matrices. */
final class Results {
    private static final String REPORT = "report.html";

    private final Case study;
    private final OutputFolder folder;
    private final Questions questions;
    private final StudyFiles files;
    private final AnswerFiles answerFiles;
    private final TubeLevels tubes = new TubeLevels();
    private final Set<String> heapNotes = new HashSet<>();

    Results(Case study, OutputFolder folder) {
        this(study, folder, ConvergenceTable.EMPTY, study.output().questions());
    }

    /** Touches nothing yet: an earlier run's files stay until this one has a level to put in their place. */
    Results(Case study, OutputFolder folder, ConvergenceTable resumed, Questions questions) {
        this.questions = questions;
        this.study = study;
        this.folder = folder;
        Output output = study.output();
        files = StudyFiles.builder()
                .levels(output.vtu())
                .columns(output.columns())
                .settings(study.settings(), study.definingSettings())
                .monitor(study.monitor())
                .after(resumed)
                .in(folder);
        Units units = study.units();
        answerFiles = AnswerFiles.in(
                folder,
                questions,
                new Legend(study.georeference(), units.length(), units.time(), units.concentration(), units.dose()));
        Frames.requireFree(folder, output.frames());
        if (output.report()) {
            folder.requireFree(REPORT);
        }
        if (output.matrices()) {
            MatrixExport.PATHS.forEach(folder::requireFree);
        }
        study.domainFiles().forEach(folder::requireUntouched);
    }

    /** The case's study, with its time slabs kept in the folder. */
    Study study(StudyRun.Start start) {
        return start == StudyRun.Start.ANEW
                ? files.keeping(study.study(questions))
                : files.resuming(study.study(questions));
    }

    ConvergenceTable table() {
        return files.table();
    }

    void add(Level level) {
        files.add(level);
    }

    /** Takes what the report shows of a level that another is about to follow. */
    void leave(Level level) {
        tubes.add(study, level);
    }

    /** The lines that tell what the size of the heap has changed since the last call. Each is told once. */
    List<String> heapNotes(Level level) {
        return Heap.takeNotes().stream()
                .filter(heapNotes::add)
                .map(note -> "note: at level " + level.index() + " " + note
                        + "; with more memory the results can differ: " + Advice.MORE_MEMORY)
                .toList();
    }

    /** Writes what shows the last level, and returns the lines that tell the answers and the outcome. */
    List<String> finish(Level last, Summary.Status status, String verdict) {
        List<String> lines = new ArrayList<>();
        Function<Problem, Answers> answering = answering(last, status, lines);
        lines.addAll(heapNotes(last));
        String outcome = verdict + (heapNotes.isEmpty() ? "" : "; with more memory the results can differ");
        files.finish(last, () -> {
            for (Answers answers : write(last, answering, status, outcome)) {
                lines.addAll(new AnswerText(study, answers).lines(last.expectedError()));
            }
        });
        lines.add(study.name() + ": " + outcome);
        return lines;
    }

    private List<Answers> write(
            Level last, Function<Problem, Answers> answering, Summary.Status status, String outcome) {
        List<Problem> species = study.problem().species();
        List<Level> levels = species.stream().map(last::of).toList();
        List<Answers> answers = new ArrayList<>();
        together(() -> species.forEach(own -> answers.add(answering.apply(own))), () -> {
            for (int index = 0; index < species.size(); index++) {
                Frames.of(species.get(index), levels.get(index).solution(), questions.bounds())
                        .writeTo(folder, study.output().frames(), study.georeference());
            }
        });
        Summary summary = new Summary(Product.version(), status, outcome, last.row(), table().fittedRate());
        together(
                () -> answerFiles.write(answers, levels.stream().map(Level::row).toList(), summary), () -> {
                    for (int index = 0; index < species.size() && study.output().report(); index++) {
                        Report.History history = new Report.History(
                                table(),
                                index == 0 ? tubes : new TubeLevels(),
                                files.residualChart().orElse(""));
                        folder.writeText(
                                OutputFolder.pathOf(species.get(index), REPORT),
                                Report.html(
                                        study.of(species.get(index)),
                                        history,
                                        levels.get(index),
                                        answers.get(index),
                                        outcome,
                                        status));
                    }
                });
        if (study.output().matrices()) {
            MatrixExport.write(folder, study.discretization(), study.problem(), last.mesh());
        }
        return answers;
    }

    /** Each has parts that only one thread can do, so they fill each other's gaps. */
    private static void together(Runnable first, Runnable second) {
        Threads.forEach(2, task -> (task == 0 ? first : second).run());
    }

    /**
     * A study with a tolerance asks for the problem's answers, and gets the best at hand. One of fixed levels, or in one of
     * the paper's spaces, asks what its own solution gives. Any solve that this needs is made at once.
     */
    private Function<Problem, Answers> answering(Level last, Summary.Status status, List<String> notes) {
        boolean wantsBest =
                study.stopping().hasTolerance() && last.row().checked().isPresent() && study.isInBrokenSpace();
        boolean needsRicher = !questions.probes().isEmpty() || (wantsBest && questions.maps());
        Optional<Solution> richer = needsRicher ? richerThan(last, status, notes) : Optional.empty();
        if (richer.isEmpty()) {
            return own -> Answers.of(own, last.solution().of(own), questions);
        }
        Optional<GoalEstimate> goal = last.goal()
                .filter(own -> own.error().isPresent())
                .or(() -> estimate(last, richer.get(), status, notes));
        return own -> {
            Answers answers = wantsBest
                    ? Answers.ofRicher(
                            own, last.solution().of(own), richer.get().of(own), questions)
                    : Answers.of(own, last.solution().of(own), richer.get().of(own), questions);
            return goal.map(answers::withBarsOf).orElse(answers);
        };
    }

    /** The bars need the adjoint, also where it has not steered the mesh. */
    private Optional<GoalEstimate> estimate(Level last, Solution richer, Summary.Status status, List<String> notes) {
        if (questions.probes().isEmpty()) {
            return Optional.empty();
        }
        String cause = "the run failed";
        try {
            if (status != Summary.Status.FAILED) {
                return Optional.of(study.study().estimate(questions.goal(), last, richer));
            }
        } catch (SolverException unsolved) {
            cause = "its solve failed: " + unsolved.getMessage();
        }
        notes.add("note: the error bars may be too narrow, for lack of the adjoint, since " + cause);
        return Optional.empty();
    }

    /** It is solved now if no check has kept it, unless the case never checks or a solve has just failed. */
    private Optional<Solution> richerThan(Level last, Summary.Status status, List<String> notes) {
        String cause = study.stopping().checks() ? "the richer solve does not fit in memory" : "adapt.check is none";
        Optional<Solution> richer = Optional.empty();
        try {
            richer = status == Summary.Status.FAILED
                    ? last.richer()
                    : study(StudyRun.Start.FROM_CHECKPOINT).richerThan(last);
        } catch (SolverException unsolved) {
            cause = "the richer solve failed: " + unsolved.getMessage();
        }
        if (richer.isEmpty() && !questions.probes().isEmpty()) {
            notes.add("note: the probes have no error bars"
                    + (status == Summary.Status.FAILED ? "" : ", since " + cause));
        }
        return richer;
    }
}

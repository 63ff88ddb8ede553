package org.worldtube.natives.petsc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.broken.BrokenSpace;
import org.worldtube.fem.internal.broken.BrokenSystem;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.fem.system.Discretization;
import org.worldtube.fem.system.Iterations;
import org.worldtube.fem.system.Solver;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.Internal;
import org.worldtube.natives.internal.Job;
import org.worldtube.support.internal.Parallel;

/** Solves the broken space's reduced system on PETSc, in one MPI job for each level. */
public final class PetscSolver implements Solver {
    private static final String ONLY_BROKEN = "PETSc solves only the space \"broken\": no other reduces to two sparse"
            + " blocks that can be assembled a part at a time";

    /** The error that a solve tied to the estimate may leave. So little that the partition does not steer the marking. */
    private static final double ESTIMATE_FRACTION = 1e-6;

    private static final double HEAP_BYTES_PER_CELL = 500;
    private static final double HEAP_BYTES_PER_DOF = 300;

    private final PetscSettings settings;
    private final Consumer<String> log;
    private final Set<String> warnings = ConcurrentHashMap.newKeySet();

    /** The {@code log} gets warnings, and each line that PETSc's monitors print. */
    public PetscSolver(PetscSettings settings, Consumer<String> log) {
        this.settings = settings;
        this.log = log;
    }

    /** Whether this module was built where PETSc is present. */
    @Internal
    public static boolean hasBundledWorker() {
        return Programs.hasBundledWorker();
    }

    @Override
    public void check(Discretization discretization) {
        if (!(discretization instanceof BrokenSpace)) {
            throw new BadInputException(ONLY_BROKEN);
        }
    }

    @Override
    public Iterations solve(DiscreteSystem system, double[] coefficients, Accuracy accuracy) {
        if (!(system instanceof BrokenSystem broken)) {
            throw new BadInputException(ONLY_BROKEN);
        }
        Programs.require(settings);
        try (Job job = new Job(Files.createDirectories(settings.scratch().toAbsolutePath()), "worldtube-petsc-")) {
            RankFiles files = new RankFiles(job.folder(), broken, settings.ranks());
            files.write(coefficients);
            Outcome outcome = run(job, accuracy);
            files.readSolution(coefficients);
            return new Iterations(
                    outcome.iterations(),
                    0,
                    outcome.residual(),
                    Outcome.history(job.folder().resolve("history")));
        } catch (IOException failure) {
            throw new SolverException(
                    "the PETSc solve cannot keep its files in " + settings.scratch() + " (" + failure.getMessage()
                            + "); set solver.scratch to a folder with room, that all ranks may write to",
                    failure);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new SolverException("the PETSc solve was interrupted", interruption);
        }
    }

    /** A level that needs PETSc leaves no room in the heap for its check. */
    @Override
    public boolean solvesChecks() {
        return true;
    }

    /** The mesh, the numberings, some vectors, one part of the matrix, and a mark on each column for each thread. */
    @Override
    public double bytesFor(Discretization discretization, double cells) {
        return HEAP_BYTES_PER_CELL * cells
                + (HEAP_BYTES_PER_DOF + Integer.BYTES * Parallel.threads()) * discretization.dofsFor(cells);
    }

    private Outcome run(Job job, Accuracy accuracy) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command(job.folder(), accuracy));
        // Threads would compete with the ranks, and srun would leave the other ranks waiting for one that has died.
        builder.environment().putIfAbsent("OMP_NUM_THREADS", "1");
        builder.environment().putIfAbsent("SLURM_KILL_BAD_EXIT", "1");
        Process launcher = job.launch(builder);
        Transcript transcript = new Transcript(launcher, log);
        int status = launcher.waitFor();
        List<String> errors = transcript.errors();
        Path account = job.folder().resolve("outcome");
        if (status != 0 || !Files.exists(account)) {
            throw new SolverException("the PETSc worker left no solution: '" + String.join(" ", launcherWords())
                    + "' ended with status " + status
                    + errors.stream().map(line -> "\n  " + line).collect(Collectors.joining()));
        }
        errors.forEach(this::warnOnce);
        Outcome outcome = Outcome.read(account);
        outcome.unusedOptions().stream()
                .filter(settings.options()::contains)
                .forEach(option -> warnOnce("warning: PETSc did not use " + option + " of solver.options"));
        if (!outcome.converged()) {
            throw SolverException.notConverged(String.format(
                    Locale.ROOT,
                    "PETSc did not converge (%s, relative residual %.2g after %d iterations): %s",
                    outcome.reason(),
                    outcome.residual(),
                    outcome.iterations(),
                    outcome.explanation()));
        }
        return outcome;
    }

    private List<String> launcherWords() {
        List<String> words = new ArrayList<>(settings.launcher());
        words.addAll(List.of("-n", Integer.toString(settings.ranks())));
        return words;
    }

    /** Of two values for an option, PETSc takes the later. */
    private List<String> command(Path folder, Accuracy accuracy) throws IOException {
        List<String> words = launcherWords();
        words.addAll(List.of(Programs.worker(settings, folder).toString(), folder.toString()));
        words.addAll(List.of("-ksp_rtol", Double.toString(accuracy.residual())));
        if (accuracy.tiedToEstimate() && !settings.options().contains("-ksp_rtol")) {
            words.addAll(List.of("-worldtube_estimate_share", Double.toString(ESTIMATE_FRACTION)));
        }
        words.addAll(settings.preconditioner().options());
        words.addAll(settings.options());
        return words;
    }

    private void warnOnce(String warning) {
        if (warnings.add(warning)) {
            log.accept(warning);
        }
    }
}

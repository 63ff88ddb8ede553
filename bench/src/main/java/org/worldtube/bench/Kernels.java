package org.worldtube.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.fem.internal.broken.BrokenSystem;
import org.worldtube.fem.internal.form.ReducedRows;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.sparse.SymmetricSweeps;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/** The hot kernels on all cores, on the pulse at a million unknowns: far more than any cache holds. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class Kernels {
    private static final int STREAM_LENGTH = 1 << 25;
    private static final int STREAM_GRAIN = 1 << 18;
    private static final int BYTES_AN_ENTRY = Double.BYTES + Integer.BYTES;

    private final Case pulse = CaseReader.read(Path.of("examples", "pulse.toml"), List.of("domain.cells=[30,30,30]"));
    private final BrokenSystem system = (BrokenSystem) pulse.discretization().discretize(pulse.problem(), pulse.mesh());
    private final SparseMatrix matrix = assembly().s();
    private final SymmetricSweeps sweeps = new SymmetricSweeps(assembly().s());
    private final double[] vector = ones(matrix.rowCount());
    private final double[] result = ones(matrix.rowCount());
    private final double[] streamed = ones(STREAM_LENGTH);
    private final double[] added = ones(STREAM_LENGTH);

    /** Prints each kernel's seconds, and the bytes that it must move where that is what limits it. */
    public static void main(String[] arguments) throws RunnerException {
        OptionsBuilder options = new OptionsBuilder();
        options.include(Kernels.class.getName()).verbosity(VerboseMode.SILENT).shouldFailOnError(true);
        Iterable<RunResult> results = new Runner(options.build()).run();
        Kernels sample = new Kernels();
        SparseMatrix matrix = sample.matrix;
        double entryBytes = (double) BYTES_AN_ENTRY * matrix.values().length;
        double vectorBytes = (double) Double.BYTES * matrix.rowCount();
        System.out.println("kernel,seconds,bytes");
        for (RunResult run : results) {
            String name = run.getPrimaryResult().getLabel();
            double bytes =
                    switch (name) {
                        case "stream" -> 3.0 * Double.BYTES * STREAM_LENGTH;
                        case "product" -> entryBytes + 2.5 * vectorBytes;
                        case "smoother" -> 2.0 * BYTES_AN_ENTRY * sample.sweeps.storedEntries() + 20 * vectorBytes;
                        default -> 0;
                    };
            System.out.println(name + "," + run.getPrimaryResult().getScore() + "," + bytes);
        }
    }

    /** The memory bandwidth: two arrays read and one written, with vector instructions. */
    @Benchmark
    public void stream() {
        double[] target = streamed;
        double[] source = added;
        Parallel.chunks(STREAM_LENGTH, STREAM_GRAIN, (from, to) -> {
            for (int index = from; index < to; index++) {
                target[index] += 3 * source[index];
            }
        });
    }

    @Benchmark
    public void product() {
        matrix.multiply(vector, result);
    }

    @Benchmark
    public void smoother() {
        Arrays.fill(result, 1);
        sweeps.smooth(vector, result);
    }

    @Benchmark
    public final ReducedRows assembly() {
        return system.assemble(0, system.lambda().size());
    }

    @Benchmark
    public Mesh bisection() {
        int[] everyTenth = new int[pulse.mesh().cellCount() / 10];
        Arrays.setAll(everyTenth, index -> 10 * index);
        return pulse.mesh().refined(everyTenth);
    }

    private static double[] ones(int length) {
        double[] values = new double[length];
        Arrays.fill(values, 1);
        return values;
    }
}

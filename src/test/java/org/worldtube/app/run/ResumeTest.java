package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.output.ConvergenceTable;

/** What a checkpoint brings back, and what it refuses. */
class ResumeTest extends InScratchFolder {
    private Path checkpoint;

    ResumeTest() {
        super(Runs.PULSE);
    }

    @BeforeEach
    void findCheckpoint() {
        checkpoint = out.resolve("checkpoint");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "adapt.levels=4",
                "method.degree=2 adapt.check=all",
                "adapt.strategy=anisotropic adapt.levels=3",
                "adapt.strategy=uniform domain.cells=[2,2,1]",
                "problem.steady=true problem.end_time= problem.initial= define.pulse=sin(9*x) boundary.default.value=pulse domain.cells=[4,4] output.frames=",
                "method.space=raviart-thomas",
                "method.space=spline adapt.strategy=uniform domain.cells=[2,2,1]"
            })
    @Tag("accuracy")
    void stoppingAfterEveryLevelChangesNoDigitAndNoFile(String settings) throws IOException {
        Path unbroken = scratch.resolve("unbroken");
        Runs.run(file, unbroken, settings.split(" ", -1)).expect(0);
        List<String> table = Runs.table(unbroken);
        for (int level = 0; level < table.size(); level++) {
            Runs.Result result = Runs.run(file, out, (settings + " --resume adapt.levels=" + level).split(" ", -1));
            assertEquals(level + 2, result.expect(0).out().lines().count());
            assertEquals(level == 0, result.errors().contains("warning"), result.errors());
        }
        assertEquals(table, Runs.table(out));
        assertEquals(timeless(unbroken), timeless(out));
    }

    @Test
    void aFinishedStudyGoesOnToATighterToleranceOrWritesOtherOutput() throws IOException {
        Path unbroken = scratch.resolve("unbroken");
        Runs.run(file, unbroken, "adapt.levels=", "adapt.tolerance=0.12").expect(0);
        Runs.run(file, out, "adapt.levels=", "adapt.tolerance=0.5").expect(0);
        Runs.run(file, out, "adapt.levels=", "adapt.tolerance=0.12", "--resume").expect(0, "resuming after level");
        // The looser tolerance had an earlier level checked.
        String checked = "(?m)^((?:[^,]*,){11})[^,]*";
        assertEquals(
                String.join("\n", Runs.table(unbroken)).replaceAll(checked, "$1"),
                String.join("\n", Runs.table(out)).replaceAll(checked, "$1"));
        String table = Files.readString(out.resolve("convergence.csv"));
        Runs.run(file, out, "adapt.tolerance=0.12", "output.frames=2", "solver.tolerance=1e-8", "--resume")
                .expect(0);
        assertEquals(table, Files.readString(out.resolve("convergence.csv")));
        assertEquals(2, Runs.files(out.resolve("frames")).size());
    }

    @Test
    void aChangedProblemIsRefusedByItsKey() throws IOException {
        Runs.run(file, out).expect(0);
        Map<String, Integer> before = Runs.files(out);
        for (String change : List.of(
                "problem.diffusion=0.1",
                "define.pulse=x",
                "domain.cells=[4,4,3]",
                "method.degree=2",
                "boundary.top.open=true")) {
            Runs.run(file, out, change, "--resume")
                    .expect(2, checkpoint.toString(), change.substring(0, change.indexOf('=')) + " was ");
        }
        assertEquals(before, Runs.files(out));
    }

    @Test
    void anyDamageIsRefusedAndLeftAsItIs() throws IOException {
        Runs.run(file, out).expect(0);
        byte[] whole = Files.readAllBytes(checkpoint);
        Random random = new Random(1);
        for (int round = 0; round < 40; round++) {
            int place = round < 8 ? 3 * (round / 2) * (round / 2) : random.nextInt(whole.length);
            byte[] damaged = Arrays.copyOf(whole, round % 2 == 0 ? place : whole.length);
            if (round % 2 == 1) {
                damaged[place] ^= (byte) (1 << random.nextInt(8));
            }
            Files.write(checkpoint, damaged);
            Map<String, Integer> before = Runs.files(out);
            Runs.run(file, out, "--resume").expect(2, checkpoint + " is damaged");
            assertEquals(before, Runs.files(out));
        }
        Files.writeString(checkpoint, "rubbish");
        Runs.run(file, out).expect(0);
    }

    @Test
    void aLaterVersionAndAMissingCheckpointAreRefused() throws IOException {
        Runs.run(file, out).expect(0);
        seal(ByteBuffer.wrap(Files.readAllBytes(checkpoint)).putInt("Worldtube checkpoint\n".length(), 4));
        Runs.run(file, out, "--resume").expect(2, "format version 4");
        Files.delete(checkpoint);
        Runs.run(file, out, "--resume").expect(2, checkpoint + " is missing");
        assertEquals(3, Runs.table(out).size());
    }

    @Test
    void coefficientsInAnotherOrderAreNoticedAndTheLevelIsSolvedAgain() throws IOException {
        Runs.run(file, out, "adapt.levels=0").expect(0);
        Map<String, Integer> before = timeless(out);
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(checkpoint));
        int last = bytes.capacity() - Integer.BYTES - Double.BYTES;
        for (int offset = 0; offset < 30 * Double.BYTES; offset += Double.BYTES) {
            long value = bytes.getLong(last - offset);
            bytes.putLong(last - offset, bytes.getLong(last - 70 * Double.BYTES + offset));
            bytes.putLong(last - 70 * Double.BYTES + offset, value);
        }
        seal(bytes);
        Runs.run(file, out, "adapt.levels=0", "--resume").expect(0, "solving level 0 again");
        assertEquals(before, timeless(out));
    }

    /** The stored table has one more level than the checkpoint: a uniform one, whose size depends on the marks alone. */
    @Test
    void aCheckpointOfVersionOneStillResumes() throws IOException {
        Path stored = Runs.resources().resolve("version-1");
        Files.copy(stored.resolve("checkpoint"), Files.createDirectory(out).resolve("checkpoint"));
        Runs.run(stored.resolve("case.toml"), out, "--resume", "adapt.levels=3", "adapt.strategy=uniform")
                .expect(0, "resuming after level 2");
        ConvergenceTable before = ConvergenceTable.read(stored.resolve("convergence.csv"));
        ConvergenceTable after = ConvergenceTable.read(out.resolve("convergence.csv"));
        before.columns().forEach((title, values) -> {
            if (!title.endsWith("_s")) {
                assertArrayEquals(
                        Arrays.copyOf(values, 3),
                        Arrays.copyOf(after.column(title), 3),
                        title.equals("rate") ? 5e-5 : 0,
                        title);
            }
        });
        List<String> expected = List.of(Runs.table(stored).get(3).split(",", -1));
        List<String> found = List.of(Runs.table(out).get(3).split(",", -1));
        assertEquals(expected.subList(0, 3), found.subList(0, 3));
        assertEquals(1, Double.parseDouble(found.get(5)) / Double.parseDouble(expected.get(5)), 0.2);
    }

    private void seal(ByteBuffer bytes) throws IOException {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes.array(), 0, bytes.capacity() - Integer.BYTES);
        Files.write(
                checkpoint,
                bytes.putInt(bytes.capacity() - Integer.BYTES, (int) checksum.getValue())
                        .array());
    }

    /** The files that hold no run times. */
    private static Map<String, Integer> timeless(Path folder) throws IOException {
        Map<String, Integer> files = Runs.files(folder);
        Stream.of("checkpoint", "convergence.csv", "convergence.md", "convergence.tex")
                .forEach(files::remove);
        return files;
    }
}

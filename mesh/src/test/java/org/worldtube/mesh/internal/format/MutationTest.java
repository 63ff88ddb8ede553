package org.worldtube.mesh.internal.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.domain.DomainGeometry;
import org.worldtube.mesh.internal.domain.Outline;
import org.worldtube.mesh.internal.domain.SpaceTime;
import org.worldtube.mesh.internal.planar.OutlineMesher;
import org.worldtube.mesh.io.Domain;

/** A damaged file gives a sound mesh or a clear error: never another exception, and never a hang. */
class MutationTest {
    /** For a longer search, give -Dmutations=20000. */
    private static final int TRIALS = Integer.getInteger("mutations", 200);

    private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.]*");
    private static final List<String> NUMBERS = List.of(
            "0",
            "1",
            "2",
            "3",
            "4",
            "7",
            "10",
            "-1",
            "0.5",
            "1e-11",
            "1e-300",
            "1e59",
            "1e308",
            "nan",
            "",
            "x",
            "99999",
            "2147483647",
            "-2147483648",
            "4294967297",
            "9223372036854775807");

    static Stream<String> samples() throws IOException {
        try (Stream<Path> files = Files.list(Samples.FOLDER)) {
            List<String> names = new ArrayList<>(Samples.TYPED.keySet());
            files.map(file -> file.getFileName().toString())
                    .filter(name -> !name.matches(".*\\.(py|geo|gitattributes)"))
                    .sorted()
                    .forEach(names::add);
            return names.stream();
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aResultOrAClearError(String name, @TempDir Path folder) throws IOException {
        for (String sample :
                samples().filter(sample -> !Samples.TYPED.containsKey(sample)).toList()) {
            Files.copy(Samples.FOLDER.resolve(sample), folder.resolve(sample));
        }
        Samples.writeTyped(folder);
        Path file = folder.resolve(name);
        String original = Files.readString(file, StandardCharsets.ISO_8859_1);
        SplittableRandom random = new SplittableRandom(name.hashCode());
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            String damaged = trial % 3 == 0 ? mutate(mutate(original, random), random) : mutate(original, random);
            // Some file systems flush a file that is overwritten.
            Files.delete(file);
            Files.writeString(file, damaged, StandardCharsets.ISO_8859_1);
            try {
                use(folder.resolve(name.replaceFirst("\\.(edge|face)$", ".ele")));
            } catch (BadInputException refusal) {
                refused++;
                assertTrue(refusal.getMessage().startsWith(folder.toString()), refusal::getMessage);
                assertTrue(
                        refusal.getMessage().length() < 600
                                && refusal.getMessage().lines().count() == 1,
                        refusal::getMessage);
            } catch (RuntimeException other) {
                throw new AssertionError("trial " + trial + " read:\n" + damaged, other);
            }
        }
        assertTrue(refused > TRIALS / 10 && refused < TRIALS, refused + " were refused");
    }

    private static void use(Path file) {
        DomainGeometry geometry = Domain.read(file).geometry();
        if (geometry instanceof Outline outline) {
            geometry = OutlineMesher.refine(
                    outline, file.toString(), outline.bounds().length() / 4, 2000, OutlineMesher.BEST_ANGLE);
        }
        if (geometry instanceof CellMesh cells) {
            cells.fields().values().forEach(field -> field.data().get());
            Mesh mesh = cells.dimension() == 2 ? SpaceTime.extrude(cells, 1, 1) : SpaceTime.of(cells, file.toString());
            assertEquals(
                    1,
                    IntStream.range(0, mesh.cellCount())
                                    .mapToDouble(mesh::volume)
                                    .sum()
                            / cells.measure(),
                    1e-6);
        }
    }

    private static String mutate(String text, SplittableRandom random) {
        int at = random.nextInt(text.length() + 1);
        int end = Math.min(text.length(), at + 1 + random.nextInt(30));
        List<MatchResult> numbers = NUMBER.matcher(text).results().toList();
        int kind = random.nextInt(numbers.isEmpty() ? 5 : 9);
        return switch (kind) {
            case 0 -> text.substring(0, at);
            case 1 -> text.substring(0, at) + text.substring(end);
            case 2 -> text.substring(0, end) + text.substring(at);
            case 3, 4 ->
                text.substring(0, at)
                        + (char) random.nextInt(kind == 3 ? 256 : 12)
                        + text.substring(Math.min(end, at + 1));
            default -> {
                MatchResult number = numbers.get(random.nextInt(numbers.size()));
                yield text.substring(0, number.start())
                        + NUMBERS.get(random.nextInt(NUMBERS.size()))
                        + text.substring(number.end());
            }
        };
    }
}

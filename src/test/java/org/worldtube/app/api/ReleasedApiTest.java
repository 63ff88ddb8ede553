package org.worldtube.app.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** All that a release offered to programs is still there. The list of its signatures is kept, so this needs no history. */
public class ReleasedApiTest {
    private static final Path RELEASED =
            Path.of(System.getProperty("worldtube.root"), "src/test/resources/org/worldtube/app/api/released.txt");

    /** Stands for a released interface. */
    public interface Released {
        int LIMIT = 1;

        double at(double x);

        default List<String> names() {
            return List.of();
        }
    }

    /** With all that may be added. */
    public interface Grown extends Released {
        @Override
        default double at(double x) {
            return x;
        }

        default void more() {}
    }

    /** With every kind of break. */
    public interface Broken {
        int LIMIT = 2;

        double at(double x, double y);

        default List<Integer> names() {
            return List.of();
        }
    }

    /** With a default method taken away, and another to supply. */
    public interface Demanding extends Released {
        @Override
        List<String> names();

        void more();
    }

    @Test
    void theReleasedApiIsWhole() throws IOException, ReflectiveOperationException {
        List<String> released = Files.readAllLines(RELEASED);
        assertTrue(released.contains("org.worldtube.fem.Field must supply at(double, double, double)"));
        List<String> current = new ArrayList<>();
        for (String type : released.stream().map(Signatures::typeOf).distinct().toList()) {
            current.addAll(Signatures.of(Signatures.load(type)));
        }
        assertEquals(List.of(), Signatures.breaks(released, current));
    }

    @Test
    void additionsPassAndBreaksAreNamed() throws ReflectiveOperationException {
        assertEquals(List.of(), breaksOf(Grown.class));
        assertEquals(
                List.of(
                        "gone: T has double at(double)",
                        "gone: T has java.util.List<java.lang.String> names()",
                        "gone: T has public static final int LIMIT = 1",
                        "new: T must supply at(double, double)"),
                breaksOf(Broken.class));
        assertEquals(List.of("new: T must supply more()", "new: T must supply names()"), breaksOf(Demanding.class));
    }

    private static List<String> breaksOf(Class<?> later) throws ReflectiveOperationException {
        return Signatures.breaks(anonymous(Released.class), anonymous(later));
    }

    private static List<String> anonymous(Class<?> type) throws ReflectiveOperationException {
        return Signatures.of(type).stream()
                .map(line -> line.replace(type.getName(), "T"))
                .toList();
    }
}

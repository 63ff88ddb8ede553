package org.worldtube.mesh.io;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** What the tests of domains share. */
final class Checks {
    /** Files that Gmsh, VTK and meshio wrote, most of the rectangle 2 × 1. */
    static final Path INPUTS = Path.of("src/test/resources/inputs");

    private Checks() {}

    static double volumeOfRegion(Mesh mesh, String name) {
        return IntStream.range(0, mesh.cellCount())
                .filter(cell -> mesh.regions().get(mesh.region(cell)).contains(name))
                .mapToDouble(mesh::volume)
                .sum();
    }

    /** The least x, the greatest x and the same in y, over the walls of a name. */
    static List<Double> reachOfWall(Mesh mesh, String name) {
        int[] vertices = IntStream.range(0, 4 * mesh.cellCount())
                .filter(face -> mesh.faceTag(face / 4, face % 4) >= 0
                        && mesh.patches().get(mesh.faceTag(face / 4, face % 4)).contains(name))
                .flatMap(face -> IntStream.of(1, 2, 3).map(other -> mesh.vertex(face / 4, (face % 4) ^ other)))
                .toArray();
        List<Double> reach = new ArrayList<>();
        for (int axis : new int[] {0, 1}) {
            double[] values = Arrays.stream(vertices)
                    .mapToDouble(vertex -> mesh.coordinate(vertex, axis))
                    .sorted()
                    .toArray();
            reach.addAll(List.of(values[0], values[values.length - 1]));
        }
        return reach;
    }

    static void assertNoted(String expected, Domain domain) {
        assertTrue(domain.notes().toString().contains(expected), domain.notes()::toString);
    }

    static String assertRefused(String expected, Executable call) {
        String message = assertThrows(BadInputException.class, call).getMessage();
        assertTrue(message.contains(expected), message);
        return message;
    }
}

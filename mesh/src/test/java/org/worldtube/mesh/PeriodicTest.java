package org.worldtube.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PeriodicTest {
    @Test
    void randomRefinementKeepsTheWallsAlike() {
        Random random = new Random(5);
        for (int trial = 0; trial < 4; trial++) {
            Mesh mesh = Meshes.box(-1, 2, 4, 5, 7, 1 + trial, 2, 2)
                    .periodic("left", "right")
                    .periodic("top", "bottom");
            for (int level = 0; level < 4; level++) {
                mesh = trial == level
                        ? mesh.refinedUniformly()
                        : mesh.refined(random.ints(5, 0, mesh.cellCount()).toArray());
                assertEquals(faces(mesh, 0, 0), faces(mesh, 1, 0));
                assertEquals(faces(mesh, 2, 1), faces(mesh, 3, 1));
            }
        }
    }

    @Test
    void wallsGetEachOthersVertices() {
        Mesh layer = Meshes.box(0, 3, 0, 2, 1, 3, 2, 1).refinedInPlane(0, 1, 2, 3, 4, 5);
        assertTrue(faces(layer, 0, 0).size() > faces(layer, 1, 0).size());
        Mesh joined = layer.periodic("left", "right");
        assertEquals(faces(joined, 0, 0), faces(joined, 1, 0));
        assertEquals(
                6,
                IntStream.range(0, joined.cellCount())
                        .mapToDouble(joined::volume)
                        .sum(),
                1e-12);
    }

    @Test
    void refusesWallsThatAreNoTranslates() {
        Mesh box = Meshes.box(0, 1, 0, 1, 1, 2, 2, 2);
        assertTrue(assertThrows(BadInputException.class, () -> box.periodic("left", "top"))
                .getMessage()
                .contains("do not match"));
        assertThrows(BadInputException.class, () -> box.periodic("left", "left"));
        assertThrows(
                BadInputException.class, () -> box.periodic("left", "right").periodic("left", "top"));
    }

    /** A patch's faces, each as its corners without one coordinate. */
    private static Set<Set<List<Double>>> faces(Mesh mesh, int patch, int without) {
        return IntStream.range(0, 4 * mesh.cellCount())
                .filter(face -> mesh.faceTag(face / 4, face % 4) == patch)
                .mapToObj(face -> IntStream.range(1, 4)
                        .map(step -> mesh.vertex(face / 4, face % 4 ^ step))
                        .mapToObj(vertex -> List.of(mesh.coordinate(vertex, 1 - without), mesh.coordinate(vertex, 2)))
                        .collect(Collectors.toSet()))
                .collect(Collectors.toSet());
    }
}

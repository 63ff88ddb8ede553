package org.worldtube.app.casefile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.worldtube.adapt.StartingMesh;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.io.Domain;

class ResolutionTest {
    private static final String EDDY = "problem.velocity=['0.5-y', 'x-0.5']; problem.end_time=200";

    @TempDir
    Path folder;

    @Test
    void anyBoxStartsSmallAndWithinMaxDofs() {
        Random random = new Random(1);
        for (int round = 0; round < 60; round++) {
            String settings = "domain.box=[[0, " + scale(random, 3) + "], [0, " + scale(random, 3) + "]]"
                    + "; problem.velocity=[" + scale(random, 3) + ", " + -scale(random, 3) + "]"
                    + "; problem.diffusion=" + scale(random, 6) + "; problem.end_time=" + scale(random, 4);
            int limit = (int) (3000 * scale(random, 1));
            assertTrue(quadraticDofs(bricks(settings)) < 24_000, settings);
            assertTrue(quadraticDofs(bricks(settings + "; adapt.max_dofs=" + limit)) <= limit, settings);
        }
    }

    @Test
    void theWindCrossesJustUnderOneCellInALayerHoweverLongTheRun() {
        for (int endTime : List.of(100, 400, 2000, 8000)) {
            Bricks bricks =
                    bricks("domain.box=[[0, 100], [0, 1]]; problem.velocity=[0.5, 0]; problem.end_time=" + endTime);
            assertEquals(0.8, 0.5 * endTime / bricks.t() / (100.0 / bricks.x()), 0.05, bricks.toString());
            assertEquals(1, bricks.y());
        }
    }

    @Test
    void aSolutionThatSettlesKeepsItsCellsInSpace() {
        String through = "problem.velocity=[1, 0]; problem.end_time=100";
        assertEquals(6, bricks(through + "; boundary.left.value=1").x());
        assertEquals(6, bricks(EDDY + "; problem.diffusion=0.005").x());
        assertTrue(bricks(through + "; boundary.left.value=sin(t)").x() < 3);
        assertTrue(bricks(through + "; problem.initial=x").x() < 3);
        assertTrue(bricks(EDDY + "; boundary.default.value=1").x() < 3);
    }

    @Test
    void unitsChangeNothing() {
        assertEquals(
                bricks("problem.velocity=[2, 0]; problem.diffusion=0.1"),
                bricks("domain.box=[[7e3, 8e3], [0, 1e3]]; problem.end_time=1e-5; problem.velocity=[2e8, 0];"
                        + " problem.diffusion=1e10"));
    }

    @Test
    void anOutlineStartsSmallInALongRunAndWithinMaxDofs() throws IOException {
        Files.writeString(folder.resolve("wedge.poly"), "3 2 0 0\n1 0 0\n2 3 0\n3 0 2\n3 0\n1 1 2\n2 2 3\n3 3 1\n0\n");
        String wedge = "domain.box=; domain.file=wedge.poly; problem.velocity=[1, 0]; problem.end_time=";
        assertTrue(Cases.square(folder, wedge + 100).mesh().cellCount() <= 2400);
        Case limited = Cases.square(folder, wedge + "3; adapt.max_dofs=2000; adapt.levels=0");
        assertTrue(limited.study().iterator().next().dofs() <= 2000);
    }

    @Test
    void theLibraryStartsFromTheMeshOfACase() throws IOException {
        String varying =
                "problem.velocity=[1, 0]; problem.diffusion=if(x<0.4, 1e-3, 1e-2); problem.source=t; problem.end_time=2";
        Case box = Cases.square(folder, varying);
        assertArrayEquals(
                box.mesh().arrays().coordinates(),
                StartingMesh.suitedTo(box.problem())
                        .inBox(0, 1, 0, 1, 2)
                        .arrays()
                        .coordinates());

        Path halves = Files.writeString(folder.resolve("halves.poly"), """
                4 2 0 0
                1 0 0
                2 1 0
                3 1 1
                4 0 1
                5 0
                1 1 2
                2 2 3
                3 3 4
                4 4 1
                5 1 3
                0
                2
                1 0.8 0.2 1
                2 0.2 0.8 2
                """);
        for (String regions : List.of("", "; region.2.velocity=[3, 0]")) {
            Case outline =
                    Cases.square(folder, varying + "; domain.slabs=1; domain.box=; domain.file=halves.poly" + regions);
            assertArrayEquals(
                    outline.mesh().arrays().coordinates(),
                    StartingMesh.suitedTo(outline.problem())
                            .inDomain(Domain.read(halves), 2)
                            .arrays()
                            .coordinates());
        }
    }

    @Test
    void aChangedDefaultIsNotAnotherProblem() {
        Case now = Cases.square(folder, "problem.velocity=[1, 0]");
        // As in a checkpoint of format 1, where every default counts as written.
        Map<String, String> stored = new HashMap<>(now.settings());
        stored.keySet().removeIf(key -> key.matches("(solver|adapt|output)\\..*|problem.decay"));
        stored.put("domain.cells", "[6, 6, 100]");
        assertEquals(List.of(), now.changesSince(stored, stored));
        assertEquals(
                List.of("domain.cells was [6, 6, 100] and is now [6, 6, 3]"),
                Cases.square(folder, "problem.velocity=[1, 0]; domain.cells=[6, 6, 3]")
                        .changesSince(stored, stored));
        stored.put("method.degree", "3");
        assertEquals(List.of(), now.changesSince(stored, now.definingSettings()));
    }

    private Bricks bricks(String settings) {
        return Cases.square(folder, settings + "; domain.slabs=1")
                .mesh()
                .bricks()
                .orElseThrow();
    }

    private static double scale(Random random, double decades) {
        return Math.pow(10, random.nextDouble(-decades, decades));
    }

    private static int quadraticDofs(Bricks bricks) {
        return (2 * bricks.x() + 1) * (2 * bricks.y() + 1) * (2 * bricks.t() + 1)
                + (3 * bricks.x() + 1) * (3 * bricks.y() + 1) * (3 * bricks.t() + 1);
    }
}

package org.worldtube.natives.petsc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

class PartitionTest {
    private static final Mesh GRADED = graded();
    private static final DofMap NODES = LagrangeSpace.of(GRADED, 2).dofs();

    @Property(tries = 12, seed = "7")
    void sharesAGradedMeshEquallyAndNumbersEachUnknownOnce(@ForAll @IntRange(min = 1, max = 9) int ranks) {
        int[] cellRanks = Partition.of(GRADED, ranks);
        Numbering numbering = Numbering.of(NODES, cellRanks, ranks);

        for (int rank = 0; rank < ranks; rank++) {
            int mine = rank;
            long cells = Arrays.stream(cellRanks).filter(owner -> owner == mine).count();
            assertEquals((double) GRADED.cellCount() / ranks, cells, 2);
            assertTrue(numbering.count(rank) < 1.2 * NODES.size() / ranks, Arrays.toString(numbering.starts()));
            int[] numbers = IntStream.concat(
                            Arrays.stream(numbering.owned(rank, 0, 1000)),
                            Arrays.stream(numbering.owned(rank, 1000, NODES.size())))
                    .map(unknown -> numbering.numbers()[unknown])
                    .toArray();
            assertArrayEquals(
                    IntStream.range(numbering.starts()[rank], numbering.starts()[rank + 1])
                            .toArray(),
                    numbers);
        }
        assertEquals(NODES.size(), numbering.starts()[ranks]);
    }

    @Test
    void cutsACubeIntoColumnsAlongTimeAlsoAtMapCoordinates() {
        Mesh cube = Meshes.box(5e6, 5e6 + 1, -1, 0, 3600, 4, 4, 4);
        int[] ranks = Partition.of(cube, 4);

        for (int cell = 0; cell < cube.cellCount(); cell++) {
            int column = (centre(cube, cell, 0) > 5e6 + 0.5 ? 2 : 0) + (centre(cube, cell, 1) > -0.5 ? 1 : 0);
            assertEquals(column, ranks[cell]);
        }
    }

    @Test
    void givesEachCellItsOwnRankWhereThereAreMoreRanksThanCells() {
        int[] ranks = Partition.of(Meshes.box(0, 1, 0, 1, 1, 1, 1, 1), 16);

        assertEquals(
                6, Arrays.stream(ranks).filter(rank -> rank < 16).distinct().count());
    }

    /** Refined ever closer to one edge. */
    private static Mesh graded() {
        Mesh mesh = Meshes.box(0, 1, 0, 1, 1, 4, 4, 4);
        for (double reach = 0.5; reach > 0.1; reach /= 2) {
            Mesh coarse = mesh;
            double limit = reach;
            mesh = mesh.refined(IntStream.range(0, mesh.cellCount())
                    .filter(cell -> centre(coarse, cell, 0) < limit && centre(coarse, cell, 1) < limit)
                    .toArray());
        }
        return mesh;
    }

    private static double centre(Mesh mesh, int cell, int axis) {
        return IntStream.range(0, 4)
                        .mapToDouble(corner -> mesh.coordinate(mesh.vertex(cell, corner), axis))
                        .sum()
                / 4;
    }
}

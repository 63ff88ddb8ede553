package org.worldtube.fem.internal.broken;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.worldtube.fem.internal.system.DenseBlocks.dense;
import static org.worldtube.fem.internal.system.DenseBlocks.distance;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.EveryTerm;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.form.ReducedRows;
import org.worldtube.fem.internal.system.DenseBlocks;
import org.worldtube.fem.internal.system.StoredBlock;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** The paper's two identities, on which the fast path rests, for any wind, decay and kind of wall. */
class IdentitiesTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void eliminatingSigmaLeavesTheStiffnessMatrixAndNoBlockForPhi(int degree) {
        assertIdentities(DenseBlocks.GENERAL, Meshes.box(0, 2, 0, 1, 0.5, 1, 1, 1), degree);
    }

    @ParameterizedTest
    @CsvSource({"CONSERVATIVE, false", "ADVECTIVE, false", "CONSERVATIVE, true", "ADVECTIVE, true"})
    void theyHoldWithEveryTerm(Problem.Form form, boolean steady) {
        EveryTerm terms = new EveryTerm(form, steady);
        assertIdentities(terms.problem(), terms.mesh(1), 1);
    }

    private static void assertIdentities(Problem problem, Mesh mesh, int degree) {
        BrokenSystem system = (BrokenSystem) new BrokenSpace(degree).discretize(problem, mesh);
        DenseBlocks blocks = DenseBlocks.of(system.blocks().blocks());
        ReducedRows reduced = system.assemble(0, system.lambda().size());

        assertEquals(0, distance(blocks.energy(), blocks.projectedEnergy()), 1e-12, "K = Lᵀ M⁻¹ L");
        assertEquals(0, distance(dense(new StoredBlock(reduced.s())), blocks.s()), 1e-12, "S = A M⁻¹ Aᵀ");
        assertEquals(0, distance(dense(new StoredBlock(reduced.z())), blocks.z()), 1e-12, "Z = A M⁻¹ L + R");
    }
}

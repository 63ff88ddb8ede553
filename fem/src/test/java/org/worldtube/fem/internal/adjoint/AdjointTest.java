package org.worldtube.fem.internal.adjoint;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.broken.BrokenSystem;
import org.worldtube.fem.internal.slab.SolvedSlab;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.fem.method.Methods;
import org.worldtube.fem.system.Solver;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.mesh.internal.MeshArrays;

/** Without sources, a functional equals the initial mass weighed by its adjoint. */
class AdjointTest {
    private static final double DEPTH = 3;

    @ParameterizedTest
    @EnumSource(Problem.Form.class)
    void theAdjointAtTheStartGivesTheFunctionalOfALaterSlab(Problem.Form form) {
        Problem problem = Problem.builder()
                .form(form)
                .depth(Field.of(DEPTH))
                .velocity(0.5, 0.1)
                .diffusion(0.2)
                .decay(0.1)
                .initial((x, y) -> x * (7 - x) + y)
                .defaultBoundary(Condition.open())
                .boundary("top", Condition.value(Field.of(0)))
                .build();
        Scheme scheme = (Scheme) Methods.broken(2);
        Mesh first = Meshes.box(0, 7, 0, 4, 2, 4, 3, 2);
        Mesh second = after(2, Meshes.box(0, 7, 0, 4, 5, 5, 2, 3));
        SolvedSlab early = SolvedSlab.of(scheme, problem.inSlab(2, null), first, null, Accuracy.TIGHT);
        Problem later = problem.inSlab(2, early.end());
        SolvedSlab late = SolvedSlab.of(scheme, later, second, null, Accuracy.TIGHT);

        Adjoint atEnd = new Adjoint((BrokenSystem) scheme.discretization().discretize(later, second), late.solution());
        IntStream.range(0, second.patches().size()).forEach(patch -> atEnd.addOutflow(patch, 1));
        Adjoint.solve(List.of(atEnd), Solver.AUTO);
        Adjoint atStart = new Adjoint(
                (BrokenSystem) scheme.discretization().discretize(problem.inSlab(2, null), first), early.solution());
        atStart.addLater(atEnd.start());
        Adjoint.solve(List.of(atStart), Solver.AUTO);

        Field weight = atStart.start();
        double weighed = 0;
        for (int point = 0; point < 70 * 40; point++) {
            double x = (point % 70 + 0.5) / 10;
            double y = (Math.floorDiv(point, 70) + 0.5) / 10;
            weighed += DEPTH * problem.initial().at(x, y, 0) * weight.at(x, y, 0) / 100;
        }
        double outflow = late.solution().massBalance().outflow();
        assertEquals(outflow, weighed, 0.03 * outflow);
    }

    private static Mesh after(double time, Mesh mesh) {
        MeshArrays own = mesh.arrays();
        double[] moved = own.coordinates().clone();
        Arrays.setAll(moved, index -> moved[index] + (index % 3 == 2 ? time : 0));
        return new Mesh(
                new MeshArrays(moved, own.cells(), own.faceTags(), own.marks(), new int[0], own.regions()),
                mesh.patches(),
                null);
    }
}

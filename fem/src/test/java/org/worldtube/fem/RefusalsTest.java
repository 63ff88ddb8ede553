package org.worldtube.fem;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Problem.Form;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

class RefusalsTest {
    private static final Mesh MESH = Meshes.box(0, 1, 0, 1, 1, 2, 2, 1);
    private static final Field ONE = Field.of(1);

    @Test
    void thePapersSpacesNameEachTermThatTheyLack() {
        Map<String, Problem.Builder> terms = Map.of(
                "a depth", Problem.builder().depth(Field.of(2)),
                "retardation", Problem.builder().retardation(Field.of(2)),
                "a diffusion tensor", Problem.builder().diffusion(ONE, Field.of(0), Field.of(2)),
                "dispersivity", Problem.builder().dispersivity(ONE, Field.of(0)),
                "the advective form", Problem.builder().form(Form.ADVECTIVE),
                "a steady problem", Problem.builder().steady(),
                "coefficients by region", Problem.builder().region("clay", clay -> clay.decay(1)),
                "a release", Problem.builder().release("a", Release.ofMass(0.5, 0.5, 1)),
                "an inflow boundary", Problem.builder().boundary("left", Condition.inflow(ONE)),
                "a transfer boundary", Problem.builder().boundary("left", Condition.transfer(ONE, ONE)));

        terms.forEach((name, builder) -> {
            assertRefused("the spline space cannot treat " + name + ";", Methods.spline(2), builder);
            assertRefused("the raviart-thomas space cannot treat " + name + ";", Methods.raviartThomas(1), builder);
        });
    }

    @Test
    void badValuesAreRefusedWithTheirNameAndPlace() {
        Field falling = (x, y, t) -> 0.5 - x;
        Map<String, Problem.Builder> faults = Map.of(
                "the depth is 0.00000 at x = 0.", Problem.builder().depth((x, y, t) -> Math.max(0, 0.5 - x)),
                "the retardation is -", Problem.builder().retardation(falling),
                "the dispersivity across the wind is -",
                        Problem.builder().velocity(1, 0).dispersivity(ONE, falling),
                "the diffusion tensor is negative in one direction at x = 0.",
                        Problem.builder().diffusion(ONE, (x, y, t) -> 2 * x, ONE),
                "the transfer coefficient of boundary top is -",
                        Problem.builder().boundary("top", Condition.transfer(falling, ONE)),
                "the rate of release a is NaN",
                        Problem.builder().release("a", Release.ofRate(0, 0, (x, y, t) -> Math.sqrt(0.5 - t))),
                "release a at x = 1.10000, y = 0.500000 lies outside",
                        Problem.builder().release("a", Release.ofMass(1.1, 0.5, 1)),
                "a steady problem does not have", Problem.builder().steady().release("a", Release.ofMass(0, 0, 1)),
                "the mesh has no region 'clay'", Problem.builder().region("clay", clay -> clay.decay(1)),
                "diffusion in region clay is -1", Problem.builder().region("clay", clay -> clay.diffusion(-1)));

        faults.forEach((message, builder) -> assertRefused(message, Methods.broken(1), builder));
        assertThrows(BadInputException.class, () -> Problem.builder().region("clay", Problem.Builder::steady));
        assertThrows(BadInputException.class, () -> Release.ofMass(0, 0, 1).withRadius(0));
        Problem steady = Problem.builder().steady().diffusion(1).build();
        assertThrows(
                BadInputException.class, () -> Methods.broken(1).solve(steady, Cases.cube(2, 1), null, Accuracy.TIGHT));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e200})
    void dataWhoseSquareNoDoubleHoldsIsRefusedNotTakenForZero(double size) {
        Field varying = Cases.smooth((x, y, t) -> size * (1 + x));
        for (Method method : List.of(Methods.broken(1), Methods.raviartThomas(1), Methods.spline(2))) {
            for (Method solver : List.of(method, Methods.withSchurSolver(method))) {
                assertRefused(
                        "outside 1e-140 to 1e140", solver, Problem.builder().initial(Field.of(size)));
                assertRefused(
                        "outside 1e-140 to 1e140", solver, Problem.builder().source(varying));
                assertRefused(
                        "outside 1e-140 to 1e140",
                        solver,
                        Problem.builder().diffusion(1).defaultBoundary(Condition.value(varying)));
            }
        }
    }

    private static void assertRefused(String expected, Method method, Problem.Builder builder) {
        String message = assertThrows(
                        BadInputException.class,
                        () -> method.solve(builder.build(), MESH, null, Accuracy.TIGHT),
                        expected)
                .getMessage();
        assertTrue(message.contains(expected), message);
    }
}

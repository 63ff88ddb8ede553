package org.worldtube.adapt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.worldtube.adapt.goal.Functional;
import org.worldtube.adapt.goal.Goal;
import org.worldtube.adapt.goal.GoalValue;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.StateField;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

class StateFieldTest {
    private static final Mesh MESH = Meshes.box(0, 2, 0, 1, 1, 1, 1, 4);

    private static Problem.Builder sealed(double initial) {
        return Problem.builder().diffusion(0.1).initial(Field.of(initial)).defaultBoundary(Condition.flux(Field.of(0)));
    }

    @Test
    void aFunctionNeedsNoDerivative() {
        Problem logistic =
                sealed(0.2).reaction(StateField.of(phi -> 2 * phi * (1 - phi))).build();
        Solution solution = Methods.broken(2).solve(logistic, MESH, null, Accuracy.TIGHT);
        assertTrue(solution.errorAgainst((x, y, t) -> 1 / (1 + 4 * Math.exp(-2 * t))) < 1e-3);
    }

    @Test
    void eachSpeciesOfAChainHasItsOwnGoal() {
        Problem chain = Problem.ofSpecies(
                List.of("daughter", "parent"),
                List.of(
                        sealed(0)
                                .reaction(StateField.of(List.of("parent"), (x, y, t, state) -> 3 * state[0]))
                                .build(),
                        sealed(1).decay(3).build()));
        Level last = Study.of(chain, MESH)
                .goal(Goal.of("parent", Functional.mean(Field.of(1)).ofSpecies("parent"))
                        .and(Goal.of("daughter", Functional.mean(Field.of(1)))))
                .checking(Checking.ALL)
                .until(Stop.atLevel(0))
                .iterator()
                .next();
        List<GoalValue> means = last.goal().orElseThrow().quantities();
        double parent = -Math.expm1(-3) / 3;
        assertEquals(parent, means.get(0).value(), 3 * means.get(0).error());
        assertEquals(1 - parent, means.get(1).value(), 3 * means.get(1).error());
        assertTrue(means.get(1).relativeError() < 0.01);
    }

    @Test
    void refusesAnUnknownSpeciesAndAStateInOtherFields() {
        Problem unknown = sealed(1)
                .reaction(StateField.of(List.of("other"), (x, y, t, state) -> state[0]))
                .build();
        assertThrows(BadInputException.class, () -> Methods.broken(1).solve(unknown, MESH, null, Accuracy.TIGHT));
        assertThrows(
                BadInputException.class,
                () -> sealed(1).depth(StateField.of(phi -> 1 + phi)).build());
    }
}

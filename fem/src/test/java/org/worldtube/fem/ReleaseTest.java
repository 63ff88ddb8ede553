package org.worldtube.fem;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

class ReleaseTest {
    private static final Mesh MESH = Cases.cube(2, 1).refined(1, 5, 30);

    @Property(tries = 12, seed = "3")
    void allOfTheMassEntersAtAnyPlaceAndRadius(@ForAll long seed) {
        Random random = new Random(seed);
        double[] at = random.doubles(2, -0.3, 1.3)
                .map(value -> Math.min(1, Math.max(0, value)))
                .toArray();
        double radius = Math.pow(10, random.nextDouble(-8, 1));
        double shut = random.nextDouble(0.1, 0.9);
        Problem problem = sealed().release(
                        "spill", Release.ofMass(at[0], at[1], 2).withRadius(radius))
                .release(
                        "leak",
                        Release.ofRate(at[1], at[0], (x, y, t) -> t < shut ? 3 : 0)
                                .withRadius(radius))
                .build();

        MassBalance balance = solve(problem, MESH, 1).massBalance();

        assertEquals(2, balance.initial(), 1e-9);
        assertEquals(3 * shut, balance.source(), 1e-4);
    }

    @Test
    void aWideReleaseIsTheGaussianThatItNames() {
        Field gaussian = Cases.smooth((x, y, t) ->
                Math.exp(-((x - 0.45) * (x - 0.45) + (y - 0.5) * (y - 0.5)) / (2 * 0.01)) / (2 * Math.PI * 0.01));
        Mesh mesh = Meshes.box(0, 1, 0, 1, 1, 8, 8, 2);
        Problem released = sealed().release(
                        "spill", Release.ofMass(0.45, 0.5, 2).withRadius(0.1))
                .release(
                        "leak",
                        Release.ofRate(0.45, 0.5, (x, y, t) -> Math.sin(4 * t)).withRadius(0.1))
                .build();
        Problem written = sealed().initial(Cases.smooth((x, y, t) -> 2 * gaussian.at(x, y, t) / 6))
                .source(Cases.smooth((x, y, t) -> Math.sin(4 * t) * gaussian.at(x, y, t)))
                .build();

        Solution expected = solve(written, mesh, 2);
        Solution actual = solve(released, mesh, 2);

        for (double t : new double[] {0.1, 0.6, 1}) {
            assertEquals(1, actual.at(0.4, 0.55, t) / expected.at(0.4, 0.55, t), 1e-3);
        }
        assertEquals(1, actual.estimate() / expected.estimate(), 0.01);
    }

    @Test
    void aSteadyPointSourceGivesGreensFunction() {
        Field green =
                Cases.smooth((x, y, t) -> -5 * Math.log(Math.hypot(x - 0.43, y - 0.52)) / (2 * Math.PI * 2 * 0.1));
        Problem problem = sealed().steady()
                .release("well", Release.ofRate(0.43, 0.52, Field.of(5)))
                .defaultBoundary(Condition.value(green))
                .build();

        Solution solution = solve(problem, Meshes.box(0, 1, 0, 1, 1, 16, 16, 1), 2);

        assertEquals(1, solution.at(0.7, 0.3, 0.5) / green.at(0.7, 0.3, 0), 2e-3);
        assertEquals(5, solution.massBalance().outflow(), 1e-6);
    }

    private static Problem.Builder sealed() {
        return Problem.builder()
                .depth(Field.of(2))
                .retardation(Field.of(3))
                .diffusion(0.1)
                .defaultBoundary(Condition.flux(Field.of(0)));
    }

    private static Solution solve(Problem problem, Mesh mesh, int degree) {
        return Methods.broken(degree).solve(problem, mesh, null, Accuracy.TIGHT);
    }
}

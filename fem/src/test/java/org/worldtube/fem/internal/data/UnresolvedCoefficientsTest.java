package org.worldtube.fem.internal.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Cases;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** Each thin feature here changes φ by tens of percent, and the mesh is far too coarse for it. */
class UnresolvedCoefficientsTest {
    private static final Mesh BOX = Meshes.box(0, 1, 0, 1, 2, 4, 4, 2);
    private static final Field ZERO = Field.of(0);

    /** The mean of such a field over a cell differs from its value on the wall by rounding, which is no layer. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1266, 0.3179, 2.856e-5, 32_180, 0.09224})
    void aCoefficientThatIsConstantWithoutSayingSoLeavesNothingUnresolved(double value) {
        Problem wall = Problem.builder()
                .diffusion((x, y, t) -> value)
                .defaultBoundary(Condition.flux(Field.of(0)))
                .boundary("left", Condition.value(Field.of(1)))
                .build();
        Mesh mesh = Meshes.box(0, 1, 0, 1, 0.1 / value, 2, 1, 2);
        assertEquals(
                0, Methods.broken(1).solve(wall, mesh, null, Accuracy.TIGHT).unresolved(), 1e-6);
    }

    @Property(tries = 4, seed = "10")
    void aLinerOfAnyWidthCountsAndDrawsTheMarks(
            @ForAll @DoubleRange(min = 0.3, max = 0.45) double place, @ForAll @IntRange(min = 2, max = 7) int digits) {
        double width = Math.pow(10, -digits);
        Solution solution = solve(walls(0, 1).diffusion(new Stripe(0, place, width, width / 100, 1)));

        assertTrue(solution.unresolved() > 0.1);
        int worst = IntStream.range(0, BOX.cellCount())
                .reduce((a, b) -> solution.localUnresolved(a) >= solution.localUnresolved(b) ? a : b)
                .orElseThrow();
        assertEquals(
                0.375,
                IntStream.range(0, 4)
                        .mapToDouble(corner -> BOX.coordinate(BOX.vertex(worst, corner), 0))
                        .average()
                        .orElseThrow(),
                0.125);
    }

    @Test
    void aLinerIsFoundInAFieldThatKnowsNoRange() {
        assertTrue(solve(walls(0, 1).diffusion((x, y, t) -> x > 0.43 && x < 0.4301 ? 1e-6 : 1))
                        .unresolved()
                > 0.1);
    }

    @Test
    void aCurtainOfDecayCounts() {
        Solution solution =
                solve(walls(1, 1).velocity(1, 0).initial(Field.of(1)).decay(new Stripe(0, 0.431, 1e-5, 1e5, 0)));

        assertTrue(solution.unresolved() > 0.1);
    }

    @Test
    void aJetThatAloneLetsTheInletInCounts() {
        assertTrue(solve(walls(1, 0).velocity(new Stripe(1, 0.431, 1e-4, 1, 0), ZERO))
                        .unresolved()
                > 0.1);
    }

    @Test
    void smoothCoefficientsLeaveNothingUnresolved() {
        Solution solution = solve(walls(0, 1)
                .diffusion(Cases.smooth((x, y, t) -> y))
                .velocity(Cases.smooth((x, y, t) -> 1 + y * y), ZERO));

        assertEquals(0, solution.unresolved());
    }

    @Test
    void aLatticeKeepsThePeakBesideAnUndefinedSample() {
        Field field = (x, y, t) -> {
            if (x < 0.501) {
                throw new BadInputException("outside");
            }
            return x < 0.51 ? 7 : 0;
        };
        Bounds line = new Bounds(0, 1, 0, 0, 0, 0);

        assertEquals(
                7,
                LatticeRange.withRange(field, line, LatticeRange.Feature.PEAK, 1)
                        .range(line)
                        .orElseThrow()
                        .high());
    }

    private static Problem.Builder walls(double left, double right) {
        return Problem.builder()
                .defaultBoundary(Condition.flux(ZERO))
                .boundary("left", Condition.value(Field.of(left)))
                .boundary("right", Condition.value(Field.of(right)));
    }

    private static Solution solve(Problem.Builder problem) {
        return Methods.broken(2).solve(problem.build(), BOX, null, Accuracy.TIED_TO_ESTIMATE);
    }

    /** One value in a stripe across x or y, and another outside. */
    private record Stripe(int axis, double start, double width, double inside, double outside) implements Field {
        @Override
        public double at(double x, double y, double t) {
            double place = axis == 0 ? x : y;
            return place > start && place < start + width ? inside : outside;
        }

        @Override
        public Optional<Range> range(Bounds box) {
            boolean meets = (axis == 0 ? box.maxX() : box.maxY()) > start
                    && (axis == 0 ? box.minX() : box.minY()) < start + width;
            return Optional.of(
                    meets
                            ? new Range(Math.min(inside, outside), Math.max(inside, outside))
                            : new Range(outside, outside));
        }
    }
}

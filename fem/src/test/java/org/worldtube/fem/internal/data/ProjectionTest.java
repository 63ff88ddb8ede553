package org.worldtube.fem.internal.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Cases;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/** Where a field here knows no range, the lattice must find its peak. */
class ProjectionTest {
    private static final Mesh MESH = Cases.cube(4, 1);
    private static final Simplices START = Simplices.faces(MESH, tag -> tag == Mesh.START);
    /** Its diameter is a thirtieth of a cell. */
    private static final double RADIUS = 1.0 / 240;

    @Property(tries = 20, seed = "7")
    void aNarrowBumpOnTheStartKeepsItsMassAndNorm(@ForAll long seed) {
        double[] centre = new Random(seed).doubles(2, 0.05, 0.95).toArray();
        Field bump = (x, y, t) -> bump(x - centre[0], y - centre[1], 0);
        double area = Math.PI * RADIUS * RADIUS;

        assertIntegrals(area / 3, area / 5, bump, START, 1e-3);
    }

    @Property(tries = 3, seed = "8")
    void aNarrowBumpInSpaceTimeKeepsItsMassAndNorm(@ForAll long seed) {
        double[] centre = new Random(seed).doubles(3, 0.05, 0.95).toArray();
        Field bump = (x, y, t) -> bump(x - centre[0], y - centre[1], t - centre[2]);
        double volume = 4 * Math.PI * Math.pow(RADIUS, 3);

        assertIntegrals(volume * 8 / 105, volume * 128 / 3465, bump, Simplices.cells(Grid.of(MESH)), 1e-3);
    }

    @Test
    void aJumpIsIntegratedToFourDigits() {
        Field disc = (x, y, t) -> Math.hypot(x - 0.41, y - 0.53) < 0.2 ? 1 : 0;

        assertIntegrals(Math.PI * 0.04, Math.PI * 0.04, disc, START, 1e-4);
    }

    /** No sample meets these pulses. The integral of their square is their height's times their duration. */
    @ParameterizedTest
    @CsvSource({"1e-7, 0, false", "1e-11, 1, false", "1e-7, 1, true"})
    void aPulseTooBriefToBeFoundCountsAsMissed(double duration, double background, boolean onWalls) {
        Field pulse = pulse(duration, background);
        Simplices simplices = onWalls ? Simplices.faces(MESH, tag -> tag >= 0) : Simplices.cells(Grid.of(MESH));
        double ratio = missedIntegral(pulse, simplices) / ((onWalls ? 4 : 1) / duration);
        assertTrue(ratio > 0.5 && ratio < 50, "missed over exact is " + ratio);
    }

    @Test
    void aRangeThatIsOnlyTooWideCountsForNothing() {
        Field one = withRange((x, y, t) -> 1, box -> new Range(1, 1 + 1e6 * box.duration()));
        assertEquals(0, missedIntegral(one, Simplices.faces(MESH, tag -> tag >= 0)));
    }

    /** The lost pulse is most of the solution. The lesser background is like the far tail of a Gaussian. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-200})
    void aSolutionThatLacksAPulseSaysSo(double background) {
        Problem problem = Problem.builder()
                .source(pulse(1e-7, background))
                .defaultBoundary(Condition.open())
                .build();
        assertTrue(Methods.broken(1)
                        .solve(problem, Cases.cube(2, 1), null, Accuracy.TIGHT)
                        .unresolved()
                > 1);
    }

    /** Of unit mass on the unit square. */
    private static Field pulse(double duration, double background) {
        double start = 0.37;
        return withRange(
                (x, y, t) -> t >= start && t < start + duration ? 1 / duration : background,
                box -> new Range(
                        background, box.maxT() >= start && box.minT() < start + duration ? 1 / duration : background));
    }

    private static double missedIntegral(Field field, Simplices simplices) {
        Projection[] projection = Projection.of(field, simplices, 2, 1);
        CellGeometry geometry = new CellGeometry(MESH);
        return IntStream.range(0, simplices.count())
                .mapToDouble(simplex -> simplices.measure(simplex, geometry) * projection[simplex].missed())
                .sum();
    }

    private static Field withRange(Field values, Function<Bounds, Range> ranges) {
        return new Field() {
            @Override
            public double at(double x, double y, double t) {
                return values.at(x, y, t);
            }

            @Override
            public Optional<Range> range(Bounds box) {
                return Optional.of(ranges.apply(box));
            }
        };
    }

    private static double bump(double x, double y, double t) {
        double inside = 1 - (x * x + y * y + t * t) / (RADIUS * RADIUS);
        return inside > 0 ? inside * inside : 0;
    }

    private static void assertIntegrals(
            double mass, double square, Field field, Simplices simplices, double tolerance) {
        Projection[] projection = Projection.of(field, simplices, 3, 1);
        ShapeTable table =
                new ShapeTable(LagrangeElement.of(simplices.corners(), 3), Quadrature.of(simplices.corners(), 6));
        CellGeometry geometry = new CellGeometry(MESH);
        double[] sums = new double[2];
        for (int simplex = 0; simplex < simplices.count(); simplex++) {
            double[] nodal = projection[simplex].nodal();
            for (int point = 0; point < table.rule().size(); point++) {
                double weight =
                        simplices.measure(simplex, geometry) * table.rule().weights()[point];
                double value = Dense.dot(table.values(point), nodal);
                sums[0] += weight * value;
                sums[1] += weight * (value * value + projection[simplex].missed());
            }
        }
        assertEquals(mass, sums[0], tolerance * mass);
        assertEquals(square, sums[1], tolerance * square);
    }
}
